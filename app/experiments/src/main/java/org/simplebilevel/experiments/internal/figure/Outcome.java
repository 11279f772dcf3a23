package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.plot.Quantity;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.Measure;
import org.simplebilevel.experiments.internal.study.Quantiles;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** A number that sums up a whole run. A run that broke down or ran away counts as the worst. */
record Outcome(
    String label,
    Optional<Measure> measure,
    boolean higherIsBetter,
    ToDoubleFunction<StoredRun> number) {

  private static final int MOST_ACCURACIES = 3;

  /**
   * Returns the costs that tell some rows apart, and the measures at a run's last point.
   *
   * @param accuracies those that were chosen; without any, the coarsest and the finest that half
   *     the runs reach
   */
  static List<Outcome> all(
      List<StudyRow> rows, List<Measure> measures, Cost cost, List<Double> accuracies) {
    List<StoredRun> runs = rows.stream().flatMap(row -> row.runs().stream()).toList();
    List<Outcome> outcomes = new ArrayList<>();
    Outcome work =
        new Outcome(
            cost.key() + " to finish",
            Optional.empty(),
            false,
            run -> run.isSuccess() ? last(run.trace().map(cost::along)) : Double.POSITIVE_INFINITY);
    if (Race.isRun(List.of(runs))) {
      outcomes.add(work);
    }
    accuracies.stream()
        .limit(MOST_ACCURACIES)
        .forEach(accuracy -> outcomes.add(toReach(accuracy, cost)));
    if (outcomes.isEmpty()) {
      List<Outcome> reached =
          Profiles.USUAL_ACCURACIES.stream()
              .map(accuracy -> toReach(accuracy, cost))
              .filter(
                  one ->
                      2 * runs.stream().mapToDouble(one.number).filter(Double::isFinite).count()
                          >= runs.size())
              .toList();
      IntStream.range(0, reached.size())
          .filter(i -> i == 0 || i == reached.size() - 1)
          .forEach(i -> outcomes.add(reached.get(i)));
    }
    for (Measure measure : measures) {
      outcomes.add(of(measure, rows));
    }
    // A panel without a single point says nothing, but a figure needs one.
    List<Outcome> filled =
        outcomes.stream()
            .filter(one -> rows.stream().anyMatch(row -> Double.isFinite(one.over(row).median())))
            .toList();
    return filled.isEmpty() ? outcomes : filled;
  }

  /** Returns a measure at the last point of the runs of some rows. */
  static Outcome of(Measure measure, List<StudyRow> rows) {
    boolean higherIsBetter =
        measure.isMetric() && rows.stream().anyMatch(row -> row.isHigherBetter(measure.name()));
    return new Outcome(
        measure.caption(),
        Optional.of(measure),
        higherIsBetter,
        run ->
            Runaways.ranAway(run)
                ? Quantiles.worst(higherIsBetter)
                : last(run.trace().map(trace -> measure.along(run, trace))));
  }

  private static Outcome toReach(double accuracy, Cost cost) {
    return new Outcome(
        cost.key() + " " + Profiles.Goal.within(accuracy).title(),
        Optional.empty(),
        false,
        run ->
            run.trace()
                .map(
                    trace ->
                        new History(cost.along(trace), Measure.DISTANCE.along(run, trace))
                            .costToReach(accuracy))
                .orElse(Double.POSITIVE_INFINITY));
  }

  Spread over(StudyRow row) {
    return Spread.of(row.runs().stream().mapToDouble(number).filter(value -> !Double.isNaN(value)));
  }

  /** Returns how a chart of these rows is to be scaled. */
  Quantity quantity(Collection<StudyRow> rows) {
    double[] medians =
        rows.stream().mapToDouble(row -> over(row).median()).filter(Double::isFinite).toArray();
    return new Quantity(
        label,
        Scales.suitsLog(measure.filter(Measure::isGap).isPresent(), medians),
        higherIsBetter);
  }

  private static double last(Optional<double[]> values) {
    return values.map(all -> all[all.length - 1]).orElse(Double.NaN);
  }
}
