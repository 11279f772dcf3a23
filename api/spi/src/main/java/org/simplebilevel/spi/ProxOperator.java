package org.simplebilevel.spi;

/** A convex function with a proximal map: the penalty g, or the nonsmooth part of h. */
@ComponentKind(name = "prox", noun = "prox operator")
public interface ProxOperator extends ConvexFunction {
  /**
   * Writes the z that minimizes {@code step * value(z) + ‖z - x‖²/2}. The value at z is finite.
   *
   * @param step above 0
   * @param result may be x itself
   */
  void prox(double[] x, double step, double[] result);
}
