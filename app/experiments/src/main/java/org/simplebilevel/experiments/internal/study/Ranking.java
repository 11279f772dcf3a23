package org.simplebilevel.experiments.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.simplebilevel.experiments.Standing;

/**
 * Orders the algorithms of a study. On each problem, each two that take it fight a duel, which the
 * one that ends nearer to the reference wins.
 */
public final class Ranking {
  /** Even a solution in closed form is rounded. */
  private static final double FINEST = 1e-14;

  private final Map<String, Map<String, Double>> distances = new LinkedHashMap<>();
  private final Map<String, Double> wins = new HashMap<>();
  private final Map<String, Integer> duels = new HashMap<>();

  private Ranking() {}

  /** Returns the algorithms that take a problem, best first. Equals keep the order of the study. */
  public static List<Standing> of(Study study) {
    Ranking ranking = new Ranking();
    study.byProblem().forEach(ranking::add);
    List<String> order = new ArrayList<>(ranking.distances.keySet());
    order.sort(Comparator.comparingDouble(ranking::score).reversed());
    List<Standing> standings = new ArrayList<>();
    int rank = 0;
    for (int i = 0; i < order.size(); i++) {
      String name = order.get(i);
      double score = ranking.score(name);
      rank = i > 0 && score == ranking.score(order.get(i - 1)) ? rank : i + 1;
      standings.add(
          new Standing(
              rank,
              name,
              score < 0 ? Double.NaN : score,
              ranking.distances.getOrDefault(name, Map.of())));
    }
    return List.copyOf(standings);
  }

  private void add(String problem, List<StudyRow> all) {
    List<StudyRow> rows =
        all.stream().filter(row -> !row.runs().isEmpty() && !row.isRefused()).toList();
    List<StoredRun> runs = rows.stream().flatMap(row -> row.runs().stream()).toList();
    // A draw without a reference says nothing about any algorithm.
    Set<Long> measured =
        runs.stream()
            .filter(run -> !Double.isNaN(run.distance()))
            .map(StoredRun::seed)
            .collect(Collectors.toSet());
    double accuracy =
        runs.stream()
            .mapToDouble(run -> run.referenceValue("accuracy"))
            .filter(Double::isFinite)
            .reduce(FINEST, Math::max);
    double[] medians = rows.stream().mapToDouble(row -> median(row, measured)).toArray();
    for (int i = 0; i < medians.length; i++) {
      String name = rows.get(i).algorithmLabel();
      distances.computeIfAbsent(name, absent -> new LinkedHashMap<>()).put(problem, medians[i]);
      for (int k = 0; k < medians.length; k++) {
        if (k != i && !Double.isNaN(medians[i]) && !Double.isNaN(medians[k])) {
          boolean tie = medians[i] == medians[k] || Math.abs(medians[i] - medians[k]) <= accuracy;
          wins.merge(name, tie ? 0.5 : medians[i] < medians[k] ? 1 : 0, Double::sum);
          duels.merge(name, 1, Integer::sum);
        }
      }
    }
  }

  /** A run that broke down counts as infinitely far, or breaking down on hard draws would pay. */
  private static double median(StudyRow row, Set<Long> measured) {
    double[] distances =
        row.runs().stream()
            .filter(run -> measured.contains(run.seed()))
            .mapToDouble(
                run ->
                    run.brokeDown() || Double.isNaN(run.distance())
                        ? Double.POSITIVE_INFINITY
                        : run.distance())
            .sorted()
            .toArray();
    return Quantiles.of(distances, Quantiles.MEDIAN);
  }

  /** Returns the share of duels won, or -1 without any. */
  private double score(String name) {
    int fought = duels.getOrDefault(name, 0);
    return fought == 0 ? -1 : wins.getOrDefault(name, 0.0) / fought;
  }
}
