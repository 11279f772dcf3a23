package org.simplebilevel.operators.internal;

import java.util.Optional;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/** The ability of a sum of functions of one coordinate each: it takes a step for each. */
@FunctionalInterface
public interface Separable {
  /** Returns the prox of one coordinate's function. */
  double prox(int coordinate, double x, double step);

  /** Applies the prox to every coordinate; the result may be x itself. */
  default void proxEach(double[] x, double step, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = prox(i, x[i], step);
    }
  }

  /** Returns a function's prox by coordinates, if it has one. */
  static Optional<Separable> of(ProxOperator function) {
    return function
        .ability(Separable.class)
        .or(() -> function.ability(CoordinatePenalty.class).map(Separable::from));
  }

  /** Returns the prox that a coordinate penalty's coefficients imply. */
  static Separable from(CoordinatePenalty penalty) {
    return (i, x, step) ->
        Scalars.clip(
            Scalars.shrink(x, step * penalty.l1(i)) / (1 + step * penalty.l2(i)),
            penalty.lower(i),
            penalty.upper(i));
  }
}
