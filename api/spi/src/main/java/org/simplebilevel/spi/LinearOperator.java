package org.simplebilevel.spi;

import java.util.OptionalDouble;

/** A linear map A, stored or matrix-free. Runs share it, so it must be thread-safe. */
@ComponentKind(name = "linear", noun = "linear operator")
public interface LinearOperator extends Capable {
  /** Returns the length of Ax. */
  int rows();

  /** Returns the length of x. */
  int columns();

  /** Writes Ax. */
  void apply(double[] x, double[] result);

  /** Writes A'y. */
  void applyTransposed(double[] y, double[] result);

  /** Returns the largest singular value, or an upper bound. If empty, callers estimate it. */
  default OptionalDouble norm() {
    return OptionalDouble.empty();
  }
}
