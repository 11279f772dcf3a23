package org.simplebilevel.spi.ability;

/**
 * A prox operator g with a Bregman divergence D that suits its domain, as the relative entropy
 * suits the simplex. A point x is interior if {@code D(center, x)} is finite.
 */
public interface MirrorStep {
  /**
   * Writes the z that minimizes {@code step (direction'z + g(z)) + D(z, x)}. It is interior.
   *
   * @param x an interior point
   * @param step above 0
   * @param result may be x itself
   */
  void mirrorStep(double[] x, double[] direction, double step, double[] result);

  /** Returns {@code D(z, x)}: 0 where they are equal, and else above 0 or infinite. */
  double divergence(double[] z, double[] x);

  /** Writes an interior point of the domain of g, from which a method can start. */
  void center(double[] result);

  /**
   * Returns a c with {@code D(z, x) >= c ‖z - x‖²/2} on the domain, or 0 if there is none. The step
   * c/L then descends on a function whose gradient has the Lipschitz constant L.
   */
  default double modulus() {
    return 0;
  }
}
