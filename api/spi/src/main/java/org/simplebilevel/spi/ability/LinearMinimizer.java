package org.simplebilevel.spi.ability;

import java.util.Optional;

/** A prox operator that is 0 on a compact set, over which it can minimize a linear function. */
@FunctionalInterface
public interface LinearMinimizer extends Indicator {
  /** Writes an s of the set that minimizes {@code direction's}. */
  void minimize(double[] direction, double[] result);

  /**
   * Returns the oracle of this set's intersection with a box, if it is known.
   *
   * @param box its weights are all 0
   */
  default Optional<LinearMinimizer> within(CoordinatePenalty box, int dimension) {
    return Optional.empty();
  }
}
