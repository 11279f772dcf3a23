package org.simplebilevel.experiments.internal.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Chooses between a linear and a log axis. */
final class Scales {
  private static final double WIDE_RANGE = 30;

  private Scales() {}

  /** A gap tends to 0. Anything else may be a count or in decibels, and needs a wide range. */
  static boolean suitsLog(boolean isGap, double[] values) {
    DoubleSummaryStatistics positive = Arrays.stream(values).filter(y -> y > 0).summaryStatistics();
    long negative = Arrays.stream(values).filter(y -> y < 0).count();
    // Against a planted signal, most inner gaps are negative.
    return isGap
        ? positive.getCount() > negative / 2
        : negative == 0 && positive.getMax() > WIDE_RANGE * positive.getMin();
  }

  /** Returns whether ascending values lie more evenly on a log axis. */
  static boolean spreadsBetterOnLog(double[] sorted) {
    return sorted[0] > 0
        && widestGap(Arrays.stream(sorted).map(Math::log).toArray()) < widestGap(sorted);
  }

  private static double widestGap(double[] sorted) {
    return IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .max()
            .orElse(0)
        / (sorted[sorted.length - 1] - sorted[0]);
  }
}
