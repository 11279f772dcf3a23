package org.simplebilevel.experiments.internal.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.HeatMap;
import org.simplebilevel.experiments.internal.plot.Look;
import org.simplebilevel.experiments.internal.plot.Pen;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.study.Parameters;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** Shows where runs end against what was swept: as a line for one parameter, and a map for two. */
final class SweepPanels {
  /** The rows that make up one line or one map, under the labels of a sweep's points. */
  record Line(Sweep sweep, Map<String, StudyRow> rows, int series, Look look) {
    Spread at(String label, Outcome outcome) {
      return Optional.ofNullable(rows.get(label)).map(outcome::over).orElse(Spread.NONE);
    }
  }

  private SweepPanels() {}

  /** Plots lines over one parameter, and as constants the rows that do not depend on it. */
  static Plot plot(List<Line> lines, List<StudyRow> constants, Outcome outcome, Cast cast) {
    double[] all =
        lines.stream()
            .flatMapToDouble(line -> Arrays.stream(line.sweep().values(0)))
            .distinct()
            .sorted()
            .toArray();
    List<Curve> curves = new ArrayList<>();
    List<StudyRow> rows = new ArrayList<>(constants);
    for (Line line : lines) {
      List<Spread> spreads =
          line.sweep().labels().stream().map(label -> line.at(label, outcome)).toList();
      curves.add(
          Spread.curve(line.look().fullName(), line.series(), line.sweep().values(0), spreads)
              .with(line.look()));
      rows.addAll(line.rows().values());
    }
    for (StudyRow row : constants) {
      String label = row.algorithmLabel();
      double median = outcome.over(row).median();
      curves.add(
          new Curve(
                  label,
                  cast.seriesOf(label),
                  new double[] {all[0], all[all.length - 1]},
                  new double[] {median, median})
              .with(
                  Look.of(Pen.of(curves.size()), cast.lookOf(label).fullName())
                      .as(Look.Role.LEVEL)));
    }
    return new Plot(
        Plot.Style.SWEEP,
        "",
        lines.get(0).sweep().parameters().get(0),
        Scales.spreadsBetterOnLog(all),
        outcome.label(),
        outcome.quantity(rows).log(),
        curves);
  }

  /** Maps the medians over two parameters, the second of which rises upwards. */
  static HeatMap map(Line line, Outcome outcome, boolean marksBest) {
    Sweep sweep = line.sweep();
    List<Double> across = Arrays.stream(sweep.values(0)).boxed().toList();
    List<Double> down =
        Arrays.stream(sweep.values(1)).boxed().sorted(Comparator.reverseOrder()).toList();
    List<Double> medians =
        new ArrayList<>(Collections.nCopies(across.size() * down.size(), Double.NaN));
    sweep
        .points()
        .forEach(
            (label, point) ->
                medians.set(
                    down.indexOf(point.get(1)) * across.size() + across.indexOf(point.get(0)),
                    line.at(label, outcome).median()));
    return new HeatMap(
        line.look().fullName(),
        side(sweep.parameters().get(0), across),
        side(sweep.parameters().get(1), down),
        outcome.quantity(line.rows().values()),
        medians,
        marksBest);
  }

  /** Returns what the labels of a sweep share: one of them, less its swept numbers. */
  static String nameOf(Sweep sweep) {
    return Parameters.without(sweep.labels().get(0), sweep.parameters());
  }

  private static HeatMap.Side side(String parameter, List<Double> values) {
    return new HeatMap.Side(parameter, values.stream().map(SweepPanels::written).toList());
  }

  private static String written(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6)
        ? exact.toPlainString()
        : String.valueOf(value).replace(".0E", "E").replace('E', 'e');
  }
}
