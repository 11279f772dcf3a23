package org.simplebilevel.spi.ability;

import org.simplebilevel.spi.Capable;

/** Convex, differentiable functions of one number z, one for each row. Must be thread-safe. */
public interface RowLoss extends Capable {
  /** Returns the loss of a row at z. */
  double value(int row, double z);

  /** Returns its first derivative. */
  double slope(int row, double z);

  /** Returns its second derivative; at a kink of the slope, either one-sided value. */
  double curvature(int row, double z);

  /** Returns an upper bound on the curvature of all rows. */
  double maxCurvature();

  /** Returns whether every row's curvature is positive everywhere, so that minimizers share Ax. */
  default boolean isStrictlyConvex() {
    return false;
  }

  /**
   * Returns +1 or -1 if the row's loss falls for ever as z moves that way, as the logistic loss
   * does, and 0 if it has a minimizer.
   */
  default int fallingDirection(int row) {
    return 0;
  }
}
