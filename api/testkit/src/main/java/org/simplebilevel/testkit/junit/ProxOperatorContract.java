package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.ProxOperator;

/** Checks a prox against its value, the rules on arrays, and its abilities. */
public abstract class ProxOperatorContract extends Contract<ProxOperator> {
  /** For subclasses. */
  protected ProxOperatorContract() {
    super(ProxOperator.class);
  }
}
