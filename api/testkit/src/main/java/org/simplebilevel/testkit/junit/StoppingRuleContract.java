package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.StoppingRule;

/** Checks a rule on a scripted run. */
public abstract class StoppingRuleContract extends Contract<StoppingRule> {
  /** For subclasses. */
  protected StoppingRuleContract() {
    super(StoppingRule.class);
  }
}
