package org.simplebilevel.spi.ability;

import org.simplebilevel.spi.Observations;

/**
 * A strictly convex loss of Ax whose data are far away, but which one pass can reduce to a small
 * least-squares model. A solver then works on the model and spares the round trips.
 */
public interface Reducible {
  /**
   * Returns R and c such that {@code ‖Rx - c‖²/2} has the gradient and the Hessian of this loss at
   * the given point, and R has the null space of A.
   */
  Observations modelAt(double[] point);

  /** Returns whether the model differs from the loss by a constant only, wherever it is taken. */
  boolean isModelExact();
}
