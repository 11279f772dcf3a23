package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.SmoothFunction;

/** Checks a gradient against its value, convexity, the declared constants, and abilities. */
public abstract class SmoothFunctionContract extends Contract<SmoothFunction> {
  /** For subclasses. */
  protected SmoothFunctionContract() {
    super(SmoothFunction.class);
  }
}
