package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.Param;

/** Duan and Zhang's rule: extrapolation at every other step only. */
@Component(name = "alternated", summary = "another rule's theta_n at odd n, and 0 at even n")
public final class AlternatedInertia implements InertiaRule {
  private final InertiaRule rule;

  /** Alternates the algorithm's published inertia. */
  public AlternatedInertia() {
    this(new PublishedInertia());
  }

  /** Alternates any rule. */
  @Inject
  public AlternatedInertia(
      @Param(name = "rule", orElse = "published", doc = "the rule at odd n") InertiaRule rule) {
    this.rule = rule;
  }

  @Override
  public double theta(State state) {
    return state.iteration() % 2 == 0 ? 0 : rule.theta(state);
  }
}
