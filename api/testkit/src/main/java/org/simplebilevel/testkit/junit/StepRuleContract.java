package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.StepRule;

/** Checks that a step rule's lengths are usable, and that runs can share it. */
public abstract class StepRuleContract extends Contract<StepRule> {
  /** For subclasses. */
  protected StepRuleContract() {
    super(StepRule.class);
  }
}
