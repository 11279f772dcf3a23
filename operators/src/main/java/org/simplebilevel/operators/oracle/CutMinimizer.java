package org.simplebilevel.operators.oracle;

import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LinearMinimizer;

/**
 * Minimizes {@code d's} over a compact set that is cut by {@code a's <= b}. The answer lies between
 * two minimizers of {@code (d + m a)'s}, one on each side of the cut; on a polytope, the search for
 * them is finite.
 */
public final class CutMinimizer {
  private static final int MOST_ROUNDS = 200;
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final LinearMinimizer set;
  private final double[] outside;
  private final double[] inside;
  private final double[] tilted;
  private final double[] found;

  /** Takes the set's plain oracle. */
  public CutMinimizer(LinearMinimizer set, int dimension) {
    this.set = set;
    outside = new double[dimension];
    inside = new double[dimension];
    tilted = new double[dimension];
    found = new double[dimension];
  }

  /**
   * Writes the minimizer. If the cut leaves no point, it is one that comes as near to it as any.
   */
  public void minimize(double[] d, double[] a, double b, double[] result) {
    set.minimize(d, outside);
    double above = Vectors.dot(a, outside) - b;
    if (!(above > 0)) {
      Steps.copy(outside, result);
      return;
    }
    set.minimize(a, inside);
    double below = Vectors.dot(a, inside) - b;
    if (below > 0) {
      Steps.copy(inside, result);
      return;
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double m = (Vectors.dot(d, inside) - Vectors.dot(d, outside)) / (above - below);
      Steps.combine(1, d, m, a, tilted);
      set.minimize(tilted, found);
      double gain = 0;
      double size = 0;
      for (int i = 0; i < d.length; i++) {
        gain += tilted[i] * (outside[i] - found[i]);
        size += (Math.abs(d[i]) + Math.abs(m * a[i])) * (Math.abs(outside[i]) + Math.abs(found[i]));
      }
      if (!(gain > ROUNDING * size)) {
        break;
      }
      double excess = Vectors.dot(a, found) - b;
      Steps.copy(found, excess > 0 ? outside : inside);
      above = excess > 0 ? excess : above;
      below = excess > 0 ? below : excess;
    }
    double share = above / (above - below);
    Steps.combine(1 - share, outside, share, inside, result);
  }
}
