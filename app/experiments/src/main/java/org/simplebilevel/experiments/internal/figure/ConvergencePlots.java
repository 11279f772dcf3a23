package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.Measure;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** Plots the algorithms on one problem: the median over the runs, and the band around it. */
public final class ConvergencePlots {
  private static final double BAND_LOW = 0.1;
  private static final double BAND_HIGH = 0.9;
  private static final double WIDE_RANGE = 100;

  private final List<StudyRow> rows;
  private final List<String> series;
  private final List<String> metrics;
  private final boolean hasReference;
  private final Map<List<?>, Plot> plots = new HashMap<>();

  /** Takes a problem's rows, and the labels of all algorithms in the order of their colours. */
  ConvergencePlots(List<StudyRow> rows, List<String> series) {
    this.rows = rows;
    this.series = series;
    this.metrics = rows.stream().flatMap(row -> row.metricNames().stream()).distinct().toList();
    this.hasReference = referenceValues("innerValue").length > 0;
  }

  /** Returns the measures that the report shows: the gaps if there is a reference, and metrics. */
  List<Measure> shown() {
    Stream<Measure> own =
        hasReference
            ? Stream.of(Measure.INNER_GAP, Measure.OUTER_GAP, Measure.DISTANCE)
            : Stream.of(Measure.INNER_VALUE, Measure.OUTER_VALUE);
    return Stream.concat(own.map(Measure::name), metrics.stream().filter(this::hasValues))
        .distinct()
        .map(this::measure)
        .toList();
  }

  /** Returns the measures of {@code curves.csv}: those that it was released with, and metrics. */
  List<Measure> listed() {
    Stream<Measure> own =
        hasReference
            ? Stream.of(Measure.INNER_GAP, Measure.OUTER_VALUE, Measure.DISTANCE)
            : Stream.of(Measure.INNER_VALUE, Measure.OUTER_VALUE);
    return Stream.concat(own, metrics.stream().map(this::measure)).toList();
  }

  /** Returns what a name stands for on this problem. */
  Measure measure(String name) {
    Measure measure = Measure.named(name, metrics);
    return hasReference ? measure : measure.withoutReference();
  }

  private boolean hasValues(String metric) {
    return plot(measure(metric), Cost.ITERATIONS).curves().stream()
        .flatMapToDouble(curve -> Arrays.stream(curve.y))
        .anyMatch(Double::isFinite);
  }

  public Plot plot(Measure measure, Cost cost) {
    return plots.computeIfAbsent(List.of(measure, cost), absent -> compute(measure, cost));
  }

  private Plot compute(Measure measure, Cost cost) {
    List<Curve> curves = new ArrayList<>();
    for (StudyRow row : rows) {
      List<History> histories = new ArrayList<>();
      for (StoredRun run : row.runs()) {
        run.trace()
            .map(trace -> new History(cost.along(trace), measure.along(run, trace)))
            .ifPresent(histories::add);
      }
      if (!histories.isEmpty()) {
        curves.add(spread(row.algorithmLabel(), series.indexOf(row.algorithmLabel()), histories));
      }
    }
    double[] xs =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x)).sorted().toArray();
    double[] optimal = referenceValues("outerValue");
    if (measure.equals(Measure.OUTER_VALUE) && optimal.length > 0 && xs.length > 0) {
      double level = quantile(optimal, 0.5);
      double[] ends = {xs[0], xs[xs.length - 1]};
      curves.add(0, new Curve("h(x*)", Curve.BACKDROP, ends, new double[] {level, level}));
    }
    double[] ys = curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.y)).toArray();
    return new Plot(
        Plot.Style.CONVERGENCE,
        "",
        cost.caption(),
        measure.caption(),
        suitsLogAxis(measure, ys),
        curves);
  }

  /** A metric may be a count or in decibels, so it needs a wide range to earn a log axis. */
  static boolean suitsLogAxis(Measure measure, double[] values) {
    DoubleSummaryStatistics positive = Arrays.stream(values).filter(y -> y > 0).summaryStatistics();
    return positive.getCount() > 0
        && (measure.isGap() || Arrays.stream(values).noneMatch(y -> y < 0))
        && (!measure.isMetric() || positive.getMax() > WIDE_RANGE * positive.getMin());
  }

  /**
   * The curve runs from where half the runs have taken a step to where half have ended. A run that
   * has ended keeps its last value.
   */
  public static Curve spread(String label, int series, List<History> histories) {
    double[] x = medianCosts(histories);
    double[] median = new double[x.length];
    double[] low = new double[x.length];
    double[] high = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double cost = x[i];
      double[] values =
          histories.stream()
              .filter(run -> run.hasStepped(cost))
              .mapToDouble(run -> run.at(cost))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      median[i] = quantile(values, 0.5);
      low[i] = quantile(values, BAND_LOW);
      high[i] = quantile(values, BAND_HIGH);
    }
    return new Curve(label, series, x, median, low, high);
  }

  /** Takes the median at each recorded step, so that one run's pauses leave no hole in the axis. */
  private static double[] medianCosts(List<History> histories) {
    int longest = histories.stream().mapToInt(History::length).max().orElse(0);
    return IntStream.range(1, longest)
        .mapToObj(i -> histories.stream().mapToDouble(run -> run.cost(i)).sorted().toArray())
        .mapToDouble(costs -> costs[costs.length / 2])
        .filter(cost -> cost > 0)
        .distinct()
        .toArray();
  }

  private static double quantile(double[] sorted, double share) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = share * (sorted.length - 1);
    double below = sorted[(int) Math.floor(place)];
    return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
  }

  /** Returns a value of each draw's reference, in ascending order. */
  private double[] referenceValues(String name) {
    Map<Long, Double> bySeed = new HashMap<>();
    for (StudyRow row : rows) {
      row.runs().stream()
          .filter(run -> !Double.isNaN(run.referenceValue(name)))
          .forEach(run -> bySeed.put(run.seed(), run.referenceValue(name)));
    }
    return bySeed.values().stream().mapToDouble(value -> value).sorted().toArray();
  }
}
