package org.simplebilevel.spi.ability;

import java.util.Optional;
import org.simplebilevel.spi.ProxOperator;

/** A prox operator g that knows the prox of {@code g + weight * other} for some others. */
public interface SummableProx {
  /** Returns the prox of the sum, or empty if it is not known for this other function. */
  Optional<Sum> plus(ProxOperator other);

  /** The prox of {@code g + weight * other}. */
  @FunctionalInterface
  interface Sum {
    /**
     * Writes the prox of {@code step * (g + weight * other)}.
     *
     * @param weight above 0
     * @param result may be x itself
     */
    void prox(double[] x, double step, double weight, double[] result);
  }
}
