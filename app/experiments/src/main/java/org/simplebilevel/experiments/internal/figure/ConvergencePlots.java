package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Look;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.Measure;
import org.simplebilevel.experiments.internal.study.Quantiles;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** Plots the algorithms on one problem: the median over the runs, and the band around it. */
public final class ConvergencePlots {
  /** Runs that are this near to the reference have all solved the problem. */
  private static final double SOLVED = 1e-8;

  private final List<StudyRow> rows;
  private final Cast cast;
  private final List<String> metrics;
  private final boolean hasReference;
  private final Map<String, Look> looks;
  private final Map<List<?>, List<Curve>> medians = new HashMap<>();

  /** Takes a problem's rows, and the labels of all algorithms in the order of their colours. */
  public ConvergencePlots(List<StudyRow> rows, List<String> series) {
    this(rows, new Cast(series));
  }

  ConvergencePlots(List<StudyRow> rows, Cast cast) {
    this.rows = rows;
    this.cast = cast;
    this.metrics = rows.stream().flatMap(row -> row.metricNames().stream()).distinct().toList();
    this.hasReference = referenceValues("innerValue").findAny().isPresent();
    this.looks = cast.looksOf(bestFirst().stream().map(StudyRow::algorithmLabel).toList());
  }

  List<StudyRow> rows() {
    return rows;
  }

  /** Returns the rows that were not refused, by their last distance or else their inner value. */
  List<StudyRow> bestFirst() {
    Outcome end = Outcome.of(hasReference ? Measure.DISTANCE : Measure.INNER_VALUE, rows);
    double floor = hasReference ? SOLVED : Double.NEGATIVE_INFINITY;
    Map<StudyRow, Double> ends = new HashMap<>();
    rows.forEach(row -> ends.put(row, Math.max(floor, end.over(row).median())));
    return rows.stream()
        .filter(row -> !row.isRefused())
        .sorted(
            Comparator.<StudyRow, Double>comparing(row -> ends.getOrDefault(row, Double.NaN))
                .thenComparing(row -> row.mean(StoredRun::gradientEvaluations)))
        .toList();
  }

  /** Returns the look of an algorithm on this problem. */
  Look lookOf(StudyRow row) {
    return Objects.requireNonNull(looks.get(row.algorithmLabel()));
  }

  /** Returns the measures that the report shows: the gaps if there is a reference, and metrics. */
  public List<Measure> shown() {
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

  /** Returns the median of each algorithm, wherever it goes. */
  List<Curve> curves(Measure measure, Cost cost) {
    return medians.computeIfAbsent(List.of(measure, cost), absent -> compute(measure, cost));
  }

  private boolean hasValues(String metric) {
    return curves(measure(metric), Cost.ITERATIONS).stream()
        .flatMapToDouble(curve -> Arrays.stream(curve.y))
        .anyMatch(Double::isFinite);
  }

  private List<Curve> compute(Measure measure, Cost cost) {
    double worst = Quantiles.worst(Outcome.of(measure, rows).higherIsBetter());
    List<Curve> curves = new ArrayList<>();
    for (StudyRow row : rows) {
      List<History> histories = new ArrayList<>();
      for (StoredRun run : row.runs()) {
        History history =
            run.trace()
                .map(trace -> new History(cost.along(trace), measure.along(run, trace)))
                .orElseGet(History::none);
        histories.add(run.brokeDown() ? history.endingAs(worst) : history);
      }
      if (row.runs().stream().anyMatch(StoredRun::hasResult)) {
        curves.add(
            spread(row.algorithmLabel(), cast.seriesOf(row.algorithmLabel()), histories)
                .with(lookOf(row)));
      }
    }
    return curves;
  }

  public Plot plot(Measure measure, Cost cost) {
    List<Curve> curves =
        new ArrayList<>(Runaways.cutOff(curves(measure, cost), rows, measure.isGap()));
    double[] xs =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x)).sorted().toArray();
    if (measure.equals(Measure.OUTER_VALUE) && hasReference && xs.length > 0) {
      double level = Spread.of(referenceValues("outerValue")).median();
      double[] ends = {xs[0], xs[xs.length - 1]};
      curves.add(0, new Curve("h(x*)", Curve.BACKDROP, ends, new double[] {level, level}));
    }
    double[] ys =
        curves.stream()
            .flatMapToDouble(curve -> Arrays.stream(curve.y))
            .filter(Double::isFinite)
            .toArray();
    boolean log =
        measure.isGap() ? Arrays.stream(ys).anyMatch(y -> y > 0) : Scales.suitsLog(false, ys);
    return new Plot(Plot.Style.CONVERGENCE, "", cost.caption(), measure.caption(), log, curves);
  }

  /**
   * The curve runs from where half the runs have taken a step to where half have ended. A run that
   * has ended keeps its last value, unless it broke down.
   */
  public static Curve spread(String label, int series, List<History> histories) {
    double[] x = medianCosts(histories);
    return Spread.curve(
        label,
        series,
        x,
        Arrays.stream(x)
            .mapToObj(
                cost ->
                    Spread.of(
                        histories.stream()
                            .mapToDouble(run -> run.countedAt(cost))
                            .filter(value -> !Double.isNaN(value))))
            .toList());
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

  /** Returns a value of each draw's reference. */
  private DoubleStream referenceValues(String name) {
    Map<Long, Double> bySeed = new HashMap<>();
    for (StudyRow row : rows) {
      row.runs().stream()
          .filter(run -> !Double.isNaN(run.referenceValue(name)))
          .forEach(run -> bySeed.put(run.seed(), run.referenceValue(name)));
    }
    return bySeed.values().stream().mapToDouble(value -> value);
  }
}
