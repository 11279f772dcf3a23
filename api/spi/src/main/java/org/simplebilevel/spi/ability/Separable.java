package org.simplebilevel.spi.ability;

/**
 * A prox operator that is a sum of functions of one coordinate each, so that each coordinate can
 * take a step of its own. A {@link CoordinatePenalty} has this ability without declaring it.
 */
@FunctionalInterface
public interface Separable {
  /** Returns the prox of one coordinate's function, for a step above 0. */
  double prox(int coordinate, double x, double step);

  /** Applies the prox to every coordinate; the result may be x itself. */
  default void proxEach(double[] x, double step, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = prox(i, x[i], step);
    }
  }
}
