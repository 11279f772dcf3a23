package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.ProblemSource;

/** Checks that a generator repeats itself, and the functions that it brings. */
public abstract class ProblemSourceContract extends Contract<ProblemSource> {
  /** For subclasses. */
  protected ProblemSourceContract() {
    super(ProblemSource.class);
  }
}
