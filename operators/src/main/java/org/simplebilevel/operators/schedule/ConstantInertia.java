package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;

/** The same theta at every step. */
@Component(name = "constant", summary = "theta_n = theta", examples = "constant(0.5)")
public final class ConstantInertia implements InertiaRule {
  private final double theta;

  /** Takes a theta in [0, 1). */
  public ConstantInertia(double theta) {
    this(theta, false);
  }

  /** Takes a theta in [0, 1), or any that is at least 0 if unchecked. */
  @Inject
  public ConstantInertia(
      @Param(name = "theta", doc = "in [0, 1)") double theta,
      @Param(name = "unchecked", orElse = "false", doc = "allows a theta of 1 or more")
          boolean unchecked) {
    this.theta = Require.nonnegative("theta", theta);
    Require.that(unchecked || theta < 1, "theta", theta, "in [0, 1) unless unchecked=true");
  }

  @Override
  public double theta(State state) {
    return theta;
  }
}
