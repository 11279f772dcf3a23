package org.simplebilevel.runtime;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  /** There is evidence that the point is within the tolerance of the bilevel solution. */
  CONVERGED,
  /** The stopping rule fired, or a baseline finished its own problem. */
  STOPPED,
  /** The iterations or the time ran out. */
  BUDGET,
  /** The algorithm can get no further. */
  STALLED,
  /** A number became infinite or NaN. */
  DIVERGED,
  /** The user cancelled the run. */
  INTERRUPTED;

  /** Returns whether the run did what was asked: converged or stopped. */
  public boolean isSuccess() {
    return this == CONVERGED || this == STOPPED;
  }

  /** Returns the status as it is written in results. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
