package org.simplebilevel.operators.schedule;

import org.simplebilevel.spi.StepSchedule;

/** A schedule whose terms depend on the inner step, which is known only when a run starts. */
public interface StepDependentSchedule extends StepSchedule {
  /** Returns the schedule for a run whose inner step is {@code relativeStep / L}. */
  StepSchedule forStep(double relativeStep);
}
