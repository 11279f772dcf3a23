package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.Param;

/** Keeps any rule within the bound under which iBiG-SAM is proved to converge. */
@Component(
    name = "capped",
    summary = "the lesser of another rule's theta_n and the published one",
    examples = "capped(constant(0.5))")
public final class CappedInertia implements InertiaRule {
  private final InertiaRule rule;

  /** Caps a rule. */
  @Inject
  public CappedInertia(@Param(name = "rule", doc = "the rule to cap") InertiaRule rule) {
    this.rule = rule;
  }

  @Override
  public double theta(State state) {
    return Math.min(rule.theta(state), state.published());
  }
}
