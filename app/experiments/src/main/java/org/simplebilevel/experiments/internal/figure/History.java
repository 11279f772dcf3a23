package org.simplebilevel.experiments.internal.figure;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One measure of a run against one cost, which never decreases. */
public final class History {
  private final double[] costs;
  private final double[] values;

  /** What the run counts as from where it broke down; NaN if it did not. */
  private final double worst;

  public History(double[] costs, double[] values) {
    this(costs, values, Double.NaN);
  }

  private History(double[] costs, double[] values, double worst) {
    this.costs = costs;
    this.values = values;
    this.worst = worst;
  }

  /** Returns the history of a run that has no numbers at all. */
  static History none() {
    return new History(new double[] {0}, new double[] {Double.NaN});
  }

  /** Returns this history as that of a run that broke down at its end. */
  History endingAs(double worstValue) {
    return new History(costs, values, worstValue);
  }

  /** Returns what the run adds to a median at a cost; NaN for nothing. */
  double countedAt(double cost) {
    if (!Double.isNaN(worst) && cost > finalCost()) {
      return worst;
    } else if (!hasStepped(cost)) {
      return Double.NaN;
    }
    double value = at(cost);
    return Double.isFinite(value) ? value : worst;
  }

  int length() {
    return costs.length;
  }

  /** Returns the cost at a recorded point, or the last if there are fewer. */
  double cost(int point) {
    return costs[Math.min(point, costs.length - 1)];
  }

  private boolean hasStepped(double cost) {
    return costs.length > 1 && costs[1] <= cost;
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
  private double at(double cost) {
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
