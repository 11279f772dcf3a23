package org.simplebilevel.algorithms.interiorpoint.internal.cones;

/**
 * Shares of a step.
 *
 * @param primal for the point and the slacks
 * @param dual for the slopes and the multipliers
 */
public record Lengths(double primal, double dual) {
  public static final Lengths NONE = new Lengths(0, 0);
  public static final Lengths WHOLE = new Lengths(1, 1);
  public static final Lengths ENDLESS =
      new Lengths(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  public Lengths atMost(Lengths other) {
    return new Lengths(Math.min(primal, other.primal), Math.min(dual, other.dual));
  }

  public Lengths times(double factor) {
    return new Lengths(factor * primal, factor * dual);
  }

  /** Returns the shorter for both. */
  public Lengths together() {
    double shorter = Math.min(primal, dual);
    return new Lengths(shorter, shorter);
  }
}
