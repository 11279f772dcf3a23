package org.simplebilevel.experiments.internal.figure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.StudyRow;
import org.simplebilevel.experiments.internal.study.Trace;

/** Keeps a run that grows without bound from flattening all the others in a figure. */
final class Runaways {
  /** A run that ends this many times further off than it began would diverge, given time. */
  private static final double GROWTH = 1e6;

  /** How far above the other gaps a line is followed. */
  private static final double HEADROOM = 100;

  private Runaways() {}

  static boolean ranAway(StoredRun run) {
    double first = run.trace().map(trace -> trace.column(Trace.Column.DISTANCE)[0]).orElse(1.0);
    return run.brokeDown() || run.distance() > GROWTH * Math.max(1, first);
  }

  /** Ends the lines and bands of such runs where they leave the range of the others behind. */
  static List<Curve> cutOff(List<Curve> curves, List<StudyRow> rows, boolean isGap) {
    Map<String, Double> shares =
        rows.stream()
            .collect(Collectors.toMap(StudyRow::algorithmLabel, Runaways::shareLost, Math::max));
    DoubleSummaryStatistics sound =
        curves.stream()
            .flatMap(curve -> soundParts(curve, shares.getOrDefault(curve.label, 0.0)))
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    double span = sound.getMax() - sound.getMin();
    if (!(span > 0)) {
      return curves;
    }
    double most = sound.getMax() + (isGap ? HEADROOM * Math.abs(sound.getMax()) : span / 2);
    double least = isGap ? Double.NEGATIVE_INFINITY : sound.getMin() - span / 2;
    return curves.stream()
        .map(
            curve ->
                shares.getOrDefault(curve.label, 0.0) == 0 ? curve : within(curve, least, most))
        .toList();
  }

  private static double shareLost(StudyRow row) {
    return row.runs().stream().mapToInt(run -> ranAway(run) ? 1 : 0).average().orElse(0);
  }

  /** A few such runs carry off the band, and half of them the median too. */
  private static Stream<double[]> soundParts(Curve curve, double shareLost) {
    return shareLost == 0
        ? Stream.of(curve.low, curve.high)
        : shareLost < 0.5 ? Stream.of(curve.y) : Stream.empty();
  }

  /** The line ends on the edge, at its first point beyond. */
  private static Curve within(Curve curve, double least, double most) {
    DoubleUnaryOperator held = value -> Math.max(least, Math.min(most, value));
    double[][] lines = {curve.y.clone(), curve.low.clone(), curve.high.clone()};
    for (int i = 0; i < curve.x.length; i++) {
      boolean gone =
          Arrays.stream(curve.y, Math.max(0, i - 1), Math.min(curve.x.length, i + 2))
              .allMatch(value -> !(value >= least && value <= most));
      for (double[] line : lines) {
        line[i] = gone && i > 0 ? Double.NaN : held.applyAsDouble(line[i]);
      }
    }
    return new Curve(curve.label, curve.series, curve.x, lines[0], lines[1], lines[2])
        .with(curve.look);
  }
}
