package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepSchedule;

/** The same term at every n. */
@Component(name = "constant", summary = "value", examples = "constant(0.5)")
public final class ConstantSchedule implements StepSchedule {
  private final double value;

  /** Repeats a value that is at least 0. */
  @Inject
  public ConstantSchedule(@Param(name = "value", doc = "at least 0") double value) {
    this.value = Require.nonnegative("value", value);
  }

  @Override
  public double at(long n) {
    return value;
  }
}
