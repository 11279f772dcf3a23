package org.simplebilevel.cli;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The entries of a solution that a terminal has room for.
 *
 * @param places from 0
 * @param heading says which they are
 * @param isComplete whether the rest are 0
 */
record ShownEntries(List<Integer> places, String heading, boolean isComplete) {
  private static final int FEW = 12;
  private static final int MOST_NONZERO = 30;

  /** Up to this share of nonzero entries, the first few would often be zeros. */
  private static final double SPARSE = 0.75;

  static ShownEntries of(double[] x) {
    String size = x.length + (x.length == 1 ? " entry" : " entries");
    long nonzero = nonzeroIn(x).count();
    if (x.length <= FEW || (nonzero == x.length && nonzero <= MOST_NONZERO)) {
      return new ShownEntries(first(x.length), size, true);
    } else if (nonzero == 0) {
      return new ShownEntries(List.of(), size + ", all 0", true);
    } else if (nonzero <= MOST_NONZERO) {
      return new ShownEntries(nonzeroIn(x).toList(), size + ", 0 but for these " + nonzero, true);
    } else if (nonzero > SPARSE * x.length) {
      return new ShownEntries(first(FEW / 2), size, false);
    }
    List<Integer> largest =
        nonzeroIn(x).sorted(Comparator.comparingDouble(i -> -Math.abs(x[i]))).limit(FEW).toList();
    return new ShownEntries(largest, size + ", " + nonzero + " nonzero, the largest first", false);
  }

  private static List<Integer> first(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private static Stream<Integer> nonzeroIn(double[] x) {
    return IntStream.range(0, x.length).filter(i -> x[i] != 0).boxed();
  }
}
