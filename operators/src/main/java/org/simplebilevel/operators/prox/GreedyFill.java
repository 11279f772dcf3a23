package org.simplebilevel.operators.prox;

import java.util.Arrays;
import java.util.Optional;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.LinearMinimizer;

/**
 * Minimizes a linear function over a box whose coordinates share a budget: from a base point, the
 * steepest coordinates move to their bounds first.
 */
final class GreedyFill implements LinearMinimizer {
  private final CoordinatePenalty box;
  private final double[] base;
  private final double budget;
  private final boolean onlyUp;
  private final Scratch sorted = new Scratch();

  private GreedyFill(CoordinatePenalty box, double[] base, double budget, boolean onlyUp) {
    this.box = box;
    this.base = base;
    this.budget = budget;
    this.onlyUp = onlyUp;
  }

  /** Returns the oracle of a simplex within a box, unless they do not meet. */
  static Optional<LinearMinimizer> ofSimplex(double total, CoordinatePenalty box, int dimension) {
    double[] base = Doubles.of(dimension, i -> Math.max(0, box.lower(i)));
    double budget = total - Norms.l1(base);
    double[] room = Doubles.of(dimension, i -> box.upper(i) - base[i]);
    double slack = Rounding.slack(dimension, total);
    boolean meet =
        budget >= -slack
            && Norms.l1(room) >= budget - slack
            && Arrays.stream(room).allMatch(r -> r >= 0);
    return meet
        ? Optional.of(new GreedyFill(box, base, Math.max(0, budget), true))
        : Optional.empty();
  }

  /** Returns the oracle of an l1-ball within a box, unless they do not meet. */
  static Optional<LinearMinimizer> ofL1Ball(double radius, CoordinatePenalty box, int dimension) {
    double[] base = Doubles.of(dimension, i -> Scalars.clip(0, box.lower(i), box.upper(i)));
    double budget = radius - Norms.l1(base);
    return budget >= 0 ? Optional.of(new GreedyFill(box, base, budget, false)) : Optional.empty();
  }

  @Override
  public void minimize(double[] direction, double[] result) {
    double least = leastGainTaken(direction);
    double left = budget;
    for (int i = 0; i < result.length; i++) {
      left -= gain(direction[i]) > least ? room(i, direction[i]) : 0;
    }
    for (int i = 0; i < result.length; i++) {
      double gain = gain(direction[i]);
      double amount = gain >= least ? room(i, direction[i]) : 0;
      if (gain == least) {
        amount = Scalars.clip(left, 0, amount);
        left -= amount;
      }
      double moved = base[i] + (goesUp(direction[i]) ? amount : -amount);
      result[i] = Scalars.clip(moved, box.lower(i), box.upper(i));
    }
  }

  /** Finds the greatest gain at which the coordinates that gain as much use up the budget. */
  private double leastGainTaken(double[] direction) {
    double[] gains = sorted.get(direction.length);
    for (int i = 0; i < gains.length; i++) {
      gains[i] = gain(direction[i]);
    }
    Arrays.sort(gains);
    int enough = 0;
    int tooFew = gains.length;
    while (tooFew - enough > 1) {
      int middle = (enough + tooFew) >>> 1;
      double used = 0;
      for (int i = 0; i < gains.length; i++) {
        used += gain(direction[i]) >= gains[middle] ? room(i, direction[i]) : 0;
      }
      if (used >= budget) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return gains[enough];
  }

  private boolean goesUp(double slope) {
    return onlyUp || slope < 0;
  }

  private double gain(double slope) {
    return goesUp(slope) ? -slope : slope;
  }

  private double room(int i, double slope) {
    return goesUp(slope) ? box.upper(i) - base[i] : base[i] - box.lower(i);
  }
}
