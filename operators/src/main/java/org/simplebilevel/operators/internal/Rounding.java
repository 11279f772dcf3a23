package org.simplebilevel.operators.internal;

/** What the membership tests of sets allow for, so that a computed projection is a member. */
public final class Rounding {
  /** One unit in the last place of 1. */
  public static final double EPSILON = Math.ulp(1.0);

  /**
   * A correction of a projection gains 15 digits. So many reach from the largest double down to 0,
   * which is needed when the exact projection is 0 and all that is left is rounding.
   */
  public static final int MOST_CORRECTIONS = 48;

  private Rounding() {}

  /** Returns the error allowed in a quantity of this magnitude that sums so many terms. */
  public static double slack(int terms, double magnitude) {
    return (1e-13 + 4 * EPSILON * terms) * magnitude + Double.MIN_NORMAL;
  }
}
