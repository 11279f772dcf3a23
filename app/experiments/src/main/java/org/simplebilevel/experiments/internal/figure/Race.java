package org.simplebilevel.experiments.internal.figure;

import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.simplebilevel.experiments.internal.study.StoredRun;

/** Tells runs that race to a goal from runs that use up one budget, and so finish together. */
final class Race {
  /** The last step may overshoot a budget of gradients. */
  private static final double SAME_COST = 1.02;

  /** A few algorithms may end by themselves before the budget does. */
  private static final double AT_THE_BUDGET = 0.7;

  private Race() {}

  /** Returns whether the cost to finish tells apart the runs within each group. */
  static boolean isRun(Collection<? extends Collection<StoredRun>> groups) {
    return groups.stream().flatMap(Collection::stream).anyMatch(StoredRun::isSuccess)
        && shareAtTheMost(groups, StoredRun::iterations) < AT_THE_BUDGET
        && shareAtTheMost(groups, StoredRun::gradientEvaluations) < AT_THE_BUDGET;
  }

  private static double shareAtTheMost(
      Collection<? extends Collection<StoredRun>> groups, ToDoubleFunction<StoredRun> cost) {
    return groups.stream()
        .flatMapToDouble(
            group -> {
              List<StoredRun> runs = group.stream().filter(StoredRun::hasResult).toList();
              double most = runs.stream().mapToDouble(cost).max().orElse(0);
              return runs.stream()
                  .mapToDouble(
                      run -> run.isSuccess() && SAME_COST * cost.applyAsDouble(run) > most ? 1 : 0);
            })
        .average()
        .orElse(0);
  }
}
