package org.simplebilevel.spi.ability;

/** A smooth function with a constant Hessian Q. Its linear term is its gradient at 0. */
public interface Quadratic {
  /** Writes Qv. */
  void hessianTimes(double[] v, double[] result);
}
