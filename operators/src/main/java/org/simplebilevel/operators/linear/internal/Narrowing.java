package org.simplebilevel.operators.linear.internal;

import java.util.Optional;
import org.simplebilevel.spi.LinearOperator;

/** The ability of an operator to leave out columns, so that products no longer read them. */
public interface Narrowing {
  /**
   * Returns a copy of some columns, with the same threads; empty if a copy would not pay.
   *
   * @param kept rising
   */
  Optional<LinearOperator> narrowed(int[] kept);
}
