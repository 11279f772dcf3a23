package org.simplebilevel.spi;

import java.util.OptionalDouble;

/** A step rule that is a number. */
record FixedStep(double value) implements StepRule {
  @Override
  public double length(State state) {
    return value;
  }

  @Override
  public OptionalDouble fixedLength() {
    return OptionalDouble.of(value);
  }
}
