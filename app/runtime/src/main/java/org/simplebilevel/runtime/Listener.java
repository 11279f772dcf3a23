package org.simplebilevel.runtime;

import org.simplebilevel.spi.Progress;

/** Watches a run. Its time is not counted as the run's. */
@FunctionalInterface
public interface Listener {
  /** Is called at the start, with iteration 0, and after every step. */
  void onStep(Progress progress);

  /**
   * Returns whether {@link #onStep} should be called for this iteration. Skipping iterations here
   * spares the loop from stopping its clock.
   */
  default boolean wants(long iteration) {
    return true;
  }

  /** Is called once, with the point that the result will hold. */
  default void onFinish(Progress progress) {}
}
