package org.simplebilevel.operators.internal;

/** Proximal maps and divergences of one number. */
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

  /** Returns {@code z log(z/x) - z + x}, which is infinite unless both are at least 0. */
  public static double relativeEntropy(double z, double x) {
    if (z > 0 && x > 0) {
      return Math.max(0, z * (Math.log(z) - Math.log(x)) - (z - x));
    }
    return z == 0 && x >= 0 ? x : Double.POSITIVE_INFINITY;
  }

  /** Returns the logarithm of a number that only rounding can have taken down to 0. */
  public static double logOfPositive(double x) {
    return Math.log(Math.max(x, Double.MIN_NORMAL));
  }
}
