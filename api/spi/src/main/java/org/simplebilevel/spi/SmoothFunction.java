package org.simplebilevel.spi;

import java.util.OptionalDouble;

/** A differentiable convex function: the loss f, or the smooth part of the outer function h. */
@ComponentKind(name = "smooth", noun = "smooth function")
public interface SmoothFunction extends ConvexFunction {
  /** Writes the gradient at x and returns the value there, so that one pass gives both. */
  double gradient(double[] x, double[] result);

  /**
   * Returns a Lipschitz constant of the gradient. If it is empty, an algorithm backtracks or
   * refuses the function.
   */
  default OptionalDouble lipschitz() {
    return OptionalDouble.empty();
  }
}
