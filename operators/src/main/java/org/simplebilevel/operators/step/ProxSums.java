package org.simplebilevel.operators.step;

import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.SummableProx;

/** Finds the prox of {@code g + weight h} from the abilities of the two functions. */
public final class ProxSums {
  private ProxSums() {}

  /**
   * Returns the prox of the sum, or empty if it is not known.
   *
   * @throws InputException if the two functions' bounds leave no point
   */
  public static Optional<SummableProx.Sum> of(ProxOperator g, ProxOperator h, int dimension) {
    Optional<CoordinatePenalty> first = g.ability(CoordinatePenalty.class);
    Optional<CoordinatePenalty> second = h.ability(CoordinatePenalty.class);
    if (first.isPresent() && second.isPresent()) {
      return Optional.of(coordinateSum(first.get(), second.get(), dimension));
    }
    if (isZero(g, dimension)) {
      return Optional.of((x, step, weight, result) -> h.prox(x, step * weight, result));
    }
    if (isZero(h, dimension)) {
      return Optional.of((x, step, weight, result) -> g.prox(x, step, result));
    }
    return known(g, h).or(() -> known(h, g).map(ProxSums::swapped));
  }

  /** Returns whether a function declares itself to be 0 everywhere. */
  public static boolean isZero(ProxOperator g, int dimension) {
    return g.ability(CoordinatePenalty.class)
        .filter(penalty -> vanishes(penalty, dimension))
        .isPresent();
  }

  private static Optional<SummableProx.Sum> known(ProxOperator first, ProxOperator second) {
    return first.ability(SummableProx.class).flatMap(summable -> summable.plus(second));
  }

  private static SummableProx.Sum swapped(SummableProx.Sum sum) {
    return (x, step, weight, result) -> sum.prox(x, step * weight, 1 / weight, result);
  }

  private static boolean vanishes(CoordinatePenalty g, int dimension) {
    return IntStream.range(0, dimension)
        .allMatch(
            i ->
                g.l1(i) == 0
                    && g.l2(i) == 0
                    && g.lower(i) == Double.NEGATIVE_INFINITY
                    && g.upper(i) == Double.POSITIVE_INFINITY);
  }

  private static SummableProx.Sum coordinateSum(
      CoordinatePenalty g, CoordinatePenalty h, int dimension) {
    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      lower[i] = Math.max(g.lower(i), h.lower(i));
      upper[i] = Math.min(g.upper(i), h.upper(i));
      if (lower[i] > upper[i]) {
        throw new InputException(
            "the bounds of the penalty and of the outer function leave no value for unknown "
                + (i + 1)
                + "; widen one of them");
      }
    }
    return (x, step, weight, result) -> {
      for (int i = 0; i < x.length; i++) {
        double threshold = step * (g.l1(i) + weight * h.l1(i));
        double shrunk = x[i] - Math.max(-threshold, Math.min(threshold, x[i]));
        double free = shrunk / (1 + step * (g.l2(i) + weight * h.l2(i)));
        result[i] = Math.max(lower[i], Math.min(upper[i], free));
      }
    };
  }
}
