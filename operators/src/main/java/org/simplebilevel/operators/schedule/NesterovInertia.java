package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;

/** Nesterov's sequence, with no bound on the length of the extrapolation. */
@Component(name = "nesterov", summary = "theta_n = (n-1)/(n+alpha-1)")
public final class NesterovInertia implements InertiaRule {
  private final double alpha;

  /** Takes an alpha above 0. */
  @Inject
  public NesterovInertia(
      @Param(name = "alpha", orElse = "3", doc = "above 0; this rule's own, not the algorithm's")
          double alpha) {
    this.alpha = Require.positive("alpha", alpha);
  }

  @Override
  public double theta(State state) {
    long done = state.iteration() - 1;
    return done / (done + alpha);
  }
}
