package org.simplebilevel.spi;

/** A proper, closed, convex function of a vector. */
public interface ConvexFunction extends Capable {
  /** Returns the value at x: positive infinity outside the domain. */
  double value(double[] x);

  /** Returns a sigma for which the function less {@code sigma ‖x‖²/2} is still convex. */
  default double strongConvexity() {
    return 0;
  }
}
