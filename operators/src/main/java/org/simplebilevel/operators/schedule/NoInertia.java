package org.simplebilevel.operators.schedule;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;

/** No extrapolation. */
@Component(name = "none", summary = "theta_n = 0")
public final class NoInertia implements InertiaRule {
  /** Creates the rule. */
  public NoInertia() {}

  @Override
  public double theta(State state) {
    return 0;
  }
}
