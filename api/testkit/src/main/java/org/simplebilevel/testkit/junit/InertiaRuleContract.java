package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.InertiaRule;

/** Checks that theta is usable in every state, a move of length 0 included. */
public abstract class InertiaRuleContract extends Contract<InertiaRule> {
  /** For subclasses. */
  protected InertiaRuleContract() {
    super(InertiaRule.class);
  }
}
