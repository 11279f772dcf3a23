package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.LinearOperator;

/** Checks the adjoint, the declared norm, thread safety, and abilities. */
public abstract class LinearOperatorContract extends Contract<LinearOperator> {
  /** For subclasses. */
  protected LinearOperatorContract() {
    super(LinearOperator.class);
  }
}
