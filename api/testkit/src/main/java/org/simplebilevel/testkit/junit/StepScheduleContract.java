package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.StepSchedule;

/** Checks that terms are usable and do not depend on the order of asking. */
public abstract class StepScheduleContract extends Contract<StepSchedule> {
  /** For subclasses. */
  protected StepScheduleContract() {
    super(StepSchedule.class);
  }
}
