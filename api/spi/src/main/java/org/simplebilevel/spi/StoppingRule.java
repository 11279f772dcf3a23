package org.simplebilevel.spi;

import java.util.Optional;
import java.util.OptionalDouble;

/** Decides when a run ends. It is asked after every step, and may keep state for its one run. */
@FunctionalInterface
@ComponentKind(name = "stop", noun = "stopping rule")
public interface StoppingRule {
  /** Returns the reason to stop now, or empty to go on. */
  Optional<Stop> check(Progress progress);

  /**
   * Returns how much of the run is done, from 0 to 1, for a rule that is certain to fire. Such a
   * rule drives the progress bar and lifts the default budgets.
   */
  default OptionalDouble fractionDone(Progress progress) {
    return OptionalDouble.empty();
  }
}
