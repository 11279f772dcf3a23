package org.simplebilevel.experiments.internal.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Look;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;
import org.simplebilevel.experiments.internal.study.Trace;

/**
 * Dolan and Moré's performance profiles: the share of draws on which an algorithm's cost is within
 * a factor of the least.
 */
public final class Profiles {
  private static final double PROGRESS_LEFT = 0.1;
  private static final int MOST_STEPS = 200;
  private static final double RIGHT_MARGIN = 1.1;

  static final List<Double> USUAL_ACCURACIES = List.of(1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-8);
  private static final List<Double> ROUGH_ACCURACIES = List.of(0.5, 0.2);
  private static final double LEAST_SHARE = 0.2;

  /**
   * What an algorithm must achieve on a draw.
   *
   * @param name ends the name of its figure
   * @param title heads its plots
   * @param deed ends the sentence "an algorithm ..."
   * @param accuracy the relative distance to come within; NaN for the two other goals
   */
  public record Goal(String name, String title, String deed, double accuracy) {
    public static final Goal FINISH =
        new Goal("finish", "until the run ends", "converges or is stopped by its rule", Double.NaN);
    static final Goal APPROACH =
        new Goal(
            "approach",
            "to 90% of the best progress",
            "makes 90% of the best progress towards the reference",
            Double.NaN);

    static Goal within(double accuracy) {
      BigDecimal exact = BigDecimal.valueOf(accuracy).stripTrailingZeros();
      String power = exact.unscaledValue() + "e" + -exact.scale();
      String shown =
          accuracy >= 1e-3
              ? exact.toPlainString()
              : exact.precision() == 1 ? power : String.valueOf(accuracy).replace('E', 'e');
      return new Goal(
          power,
          "to a distance of " + shown,
          "comes within a relative distance of " + shown + " of the reference",
          accuracy);
    }
  }

  private final List<Double> chosen;

  private final Cast cast;
  private final Map<List<?>, Map<String, StoredRun>> draws = new LinkedHashMap<>();

  public Profiles(Study study) {
    cast = new Cast(study.algorithmLabels());
    chosen = study.accuracies();
    for (StudyRow row : study.rows()) {
      for (StoredRun run : row.runs()) {
        draws
            .computeIfAbsent(List.of(row.problemLabel(), run.seed()), draw -> new HashMap<>())
            .put(row.algorithmLabel(), run);
      }
    }
  }

  /**
   * Returns the chosen accuracies, reached or not. Where there are algorithms to compare, it adds
   * the goals that tell them apart.
   */
  List<Goal> goals() {
    List<Goal> goals = new ArrayList<>(chosen.stream().map(Goal::within).toList());
    if (chosen.isEmpty()) {
      List<Goal> fine = contested(USUAL_ACCURACIES);
      List<Goal> reached = fine.isEmpty() ? contested(ROUGH_ACCURACIES) : fine;
      IntStream.of(0, reached.size() / 2, reached.size() - 1)
          .distinct()
          .filter(i -> !reached.isEmpty())
          .forEach(i -> goals.add(reached.get(i)));
    }
    if (Race.isRun(
        draws.values().stream().filter(runs -> runs.size() > 1).map(Map::values).toList())) {
      goals.add(Goal.FINISH);
    }
    if (share(Goal.APPROACH, 1) > 0) {
      goals.add(Goal.APPROACH);
    }
    return goals;
  }

  /** Returns the accuracies that two algorithms reach on enough draws: a profile of one is flat. */
  private List<Goal> contested(List<Double> accuracies) {
    return accuracies.stream()
        .map(Goal::within)
        .filter(goal -> share(goal, 2) >= LEAST_SHARE)
        .toList();
  }

  /** Returns the share of the contests in which some number of algorithms achieve a goal. */
  private double share(Goal goal, int algorithms) {
    return contests(goal)
        .mapToInt(costs -> costs.stream().filter(Double::isFinite).count() >= algorithms ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** Returns the iterations needed on each draw that has more than one algorithm. */
  private Stream<Collection<Double>> contests(Goal goal) {
    return draws.values().stream()
        .filter(runs -> runs.size() > 1)
        .map(runs -> costs(runs, goal, Cost.ITERATIONS).values());
  }

  public Plot plot(Goal goal, Cost cost) {
    Map<String, List<Double>> ratios = new HashMap<>();
    double widest = 2;
    for (Map<String, StoredRun> runs : draws.values()) {
      Map<String, Double> costs = costs(runs, goal, cost);
      double least = Collections.min(costs.values());
      for (Map.Entry<String, Double> entry : costs.entrySet()) {
        double own = entry.getValue();
        double ratio = Double.isInfinite(own) ? own : own == least ? 1 : own / least;
        ratios.computeIfAbsent(entry.getKey(), label -> new ArrayList<>()).add(ratio);
        widest = Double.isFinite(ratio) ? Math.max(widest, ratio) : widest;
      }
    }
    List<Curve> curves = new ArrayList<>();
    Map<String, Look> looks = looks(goal);
    for (String label : cast.labels()) {
      if (ratios.containsKey(label)) {
        curves.add(
            steps(label, ratios.get(label), Math.pow(widest, RIGHT_MARGIN))
                .with(Objects.requireNonNull(looks.get(label))));
      }
    }
    String counted = cost == Cost.SECONDS ? "time" : cost.key();
    return new Plot(
        Plot.Style.PROFILE,
        goal.title(),
        counted + " / least " + counted,
        "share of draws",
        false,
        curves);
  }

  /**
   * Of a crowd, those lead that achieve the goal most often, and then with the fewest gradients.
   */
  private Map<String, Look> looks(Goal goal) {
    Map<String, Double> merit = new HashMap<>();
    for (Map<String, StoredRun> runs : draws.values()) {
      Map<String, Double> costs = costs(runs, goal, Cost.GRADIENTS);
      double least = Collections.min(costs.values());
      costs.forEach(
          (label, cost) ->
              merit.merge(
                  label,
                  Double.isFinite(cost) ? 1 + least / cost / (draws.size() + 1) : 0,
                  Double::sum));
    }
    return cast.looksOf(
        cast.labels().stream()
            .sorted(Comparator.comparing(label -> -merit.getOrDefault(label, 0.0)))
            .toList());
  }

  private static Map<String, Double> costs(Map<String, StoredRun> runs, Goal goal, Cost cost) {
    Map<String, History> histories = new HashMap<>();
    runs.forEach(
        (label, run) ->
            run.trace()
                .map(trace -> new History(cost.along(trace), trace.column(Trace.Column.DISTANCE)))
                .ifPresent(history -> histories.put(label, history)));
    double best =
        histories.values().stream()
            .mapToDouble(History::least)
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    double first = histories.values().stream().mapToDouble(History::first).max().orElse(0);
    Map<String, Double> costs = new HashMap<>();
    runs.forEach(
        (label, run) -> {
          History history = histories.get(label);
          double spent = Double.POSITIVE_INFINITY;
          if (history != null && goal.accuracy() > 0) {
            spent = history.costToReach(goal.accuracy());
          } else if (history != null && goal.equals(Goal.APPROACH)) {
            spent = history.costToReach(best + PROGRESS_LEFT * (first - best));
          } else if (history != null && run.isSuccess()) {
            spent = history.finalCost();
          }
          // A cost of nothing would make every ratio infinite.
          costs.put(label, cost == Cost.SECONDS ? spent : Math.max(spent, 1));
        });
    return costs;
  }

  private Curve steps(String label, List<Double> ratios, double end) {
    double[] sorted =
        ratios.stream().mapToDouble(r -> r).filter(Double::isFinite).sorted().toArray();
    List<double[]> corners = new ArrayList<>(List.of(new double[] {1, 0}));
    double share = 0;
    int stride = sorted.length / MOST_STEPS + 1;
    for (int i = (sorted.length - 1) % stride; i >= 0 && i < sorted.length; i += stride) {
      if (i + stride >= sorted.length || sorted[i + stride] > sorted[i]) {
        corners.add(new double[] {sorted[i], share});
        share = (i + 1.0) / ratios.size();
        corners.add(new double[] {sorted[i], share});
      }
    }
    corners.add(new double[] {end, share});
    // The curve starts at its height, and not with an upright edge on the axis.
    while (corners.get(1)[0] == 1) {
      corners.remove(0);
    }
    return new Curve(
        label,
        cast.seriesOf(label),
        corners.stream().mapToDouble(corner -> corner[0]).toArray(),
        corners.stream().mapToDouble(corner -> corner[1]).toArray());
  }
}
