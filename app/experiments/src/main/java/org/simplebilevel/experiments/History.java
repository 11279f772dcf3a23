package org.simplebilevel.experiments;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One measure of a run against one cost, which never decreases. */
final class History {
  private final double[] costs;
  private final double[] values;

  History(double[] costs, double[] values) {
    this.costs = costs;
    this.values = values;
  }

  /** Returns the distinct costs above 0 at which a step was recorded. */
  double[] costsAfterStart() {
    return Arrays.stream(costs).skip(1).filter(cost -> cost > 0).distinct().toArray();
  }

  double finalCost() {
    return costs[costs.length - 1];
  }

  double first() {
    return values[0];
  }

  double least() {
    return Arrays.stream(values).filter(Double::isFinite).min().orElse(Double.NaN);
  }

  /** Returns the value at a cost: interpolated, or the last if the run had ended by then. */
  double at(double cost) {
    int next = 0;
    while (next < costs.length && costs[next] <= cost) {
      next++;
    }
    if (next == 0 || next == costs.length || costs[next - 1] == cost) {
      return values[Math.max(next - 1, 0)];
    }
    double share = (cost - costs[next - 1]) / (costs[next] - costs[next - 1]);
    double from = values[next - 1];
    double to = values[next];
    return from > 0 && to > 0 ? from * Math.pow(to / from, share) : from + share * (to - from);
  }

  /** Returns the first recorded cost at which the value is at most a level, or infinity. */
  double costToReach(double level) {
    return IntStream.range(0, costs.length)
        .filter(i -> values[i] <= level)
        .mapToDouble(i -> costs[i])
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
