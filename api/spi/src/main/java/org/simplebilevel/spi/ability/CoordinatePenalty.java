package org.simplebilevel.spi.ability;

/**
 * A prox operator of the form {@code sum_i l1_i |x_i| + l2_i x_i²/2} on the box {@code lower_i <=
 * x_i <= upper_i}. Its faces are known, and so is the prox of its sum with another of this form.
 */
public interface CoordinatePenalty {
  /** Returns the lower bound of a coordinate. */
  default double lower(int coordinate) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the upper bound of a coordinate. */
  default double upper(int coordinate) {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the weight of the absolute value, at least 0. */
  default double l1(int coordinate) {
    return 0;
  }

  /** Returns the weight of the half square, at least 0. */
  default double l2(int coordinate) {
    return 0;
  }
}
