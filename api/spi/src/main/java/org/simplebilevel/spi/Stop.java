package org.simplebilevel.spi;

/** The end of a run, with its reason. Only evidence, an {@link Accuracy}, makes a run converged. */
public final class Stop {
  private final String reason;
  private final boolean stalled;

  private Stop(String reason, boolean stalled) {
    this.reason = reason;
    this.stalled = stalled;
  }

  /** The run did what was asked: a rule fired, or a baseline solved its own problem. */
  public static Stop because(String reason) {
    return new Stop(reason, false);
  }

  /** The run can get no further, and the problem is not solved. */
  public static Stop stalled(String reason) {
    return new Stop(reason, true);
  }

  /** Returns the reason, as a phrase for the user. */
  public String reason() {
    return reason;
  }

  /** Returns whether the run gave up. */
  public boolean isStalled() {
    return stalled;
  }

  @Override
  public String toString() {
    return reason;
  }
}
