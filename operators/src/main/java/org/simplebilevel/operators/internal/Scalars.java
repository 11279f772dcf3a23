package org.simplebilevel.operators.internal;

/** Proximal maps of one number. */
public final class Scalars {
  private Scalars() {}

  /** Returns the soft threshold: x moved towards 0 by at most the given amount. */
  public static double shrink(double x, double amount) {
    return x - clip(x, -amount, amount);
  }

  /** Returns the nearest number in the interval. NaN stays NaN, so that divergence shows. */
  public static double clip(double x, double lower, double upper) {
    return Math.max(lower, Math.min(upper, x));
  }
}
