package org.simplebilevel.algorithms.interiorpoint.internal.cones;

import org.simplebilevel.operators.internal.factor.Row;

/**
 * Some rows' arguments, with the slacks and multipliers that keep them inside their sets. A Newton
 * step eliminates them all, and leaves {@code B dx - compliance dy = right} for the rows.
 */
public interface Barrier {
  /**
   * What a step is to do.
   *
   * @param product of each slack and its multiplier
   * @param share of the residuals to remove
   * @param corrected whether to allow for the second-order term of the latest step
   */
  record Aim(double product, double share, boolean corrected) {}

  /** Returns how many products of a slack and a multiplier it has. */
  int degree();

  /** Returns the sum of those products after a share of the latest step. */
  double complementarity(Lengths lengths);

  /** Returns the largest residual, given the rows' values {@code Bx + c} and their slopes. */
  double residual(double[] values, double[] slopes);

  /** Writes the compliances of its rows, along its own directions. */
  void linearize(double[] compliances);

  /** Overwrites its part of a vector over the rows with the coordinates along those directions. */
  default void turn(double[] v) {}

  default void turnBack(double[] v) {}

  /** Turns its rows likewise, keeping one pattern for all of them. */
  default void turn(Row[] rows) {}

  /** Writes the right sides for a step. */
  void aim(double[] values, double[] slopes, Aim aim, double[] right);

  /** Finds its own step, from those of the rows' values and slopes. */
  void follow(double[] valueSteps, double[] slopeSteps);

  /** Returns the longest shares of the step that stay inside. */
  Lengths reach();

  void move(Lengths lengths);
}
