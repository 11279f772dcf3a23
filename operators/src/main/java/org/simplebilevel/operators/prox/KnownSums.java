package org.simplebilevel.operators.prox;

import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.SummableProx.Sum;

/** The sums with a coordinate penalty whose prox is one prox after the other. */
final class KnownSums {
  private KnownSums() {}

  /**
   * For a function whose subgradients depend only on the order of neighbours. One rising map,
   * applied to all coordinates afterwards, keeps that order.
   */
  static Optional<Sum> ofOrdering(ProxOperator ordering, ProxOperator other, int size) {
    return other
        .ability(CoordinatePenalty.class)
        .filter(penalty -> IntStream.range(1, size).allMatch(i -> isLikeFirst(penalty, i)))
        .map(
            penalty ->
                (x, step, weight, result) -> {
                  ordering.prox(x, step, result);
                  other.prox(result, step * weight, result);
                });
  }

  /**
   * For a function whose prox scales blocks by factors of at least 0. That keeps the subgradients
   * of absolute values and of sign constraints, so their prox can go first.
   */
  static Optional<Sum> ofRadial(ProxOperator radial, ProxOperator other, int size) {
    return other
        .ability(CoordinatePenalty.class)
        .filter(
            penalty ->
                IntStream.range(0, size).allMatch(i -> isHomogeneousButForSquares(penalty, i)))
        .map(
            penalty ->
                (x, step, weight, result) -> {
                  other.prox(x, step * weight, result);
                  radial.prox(result, step / (1 + step * weight * penalty.l2(0)), result);
                });
  }

  private static boolean isLikeFirst(CoordinatePenalty penalty, int i) {
    return penalty.lower(i) == penalty.lower(0)
        && penalty.upper(i) == penalty.upper(0)
        && penalty.l1(i) == penalty.l1(0)
        && penalty.l2(i) == penalty.l2(0);
  }

  private static boolean isHomogeneousButForSquares(CoordinatePenalty penalty, int i) {
    return penalty.l2(i) == penalty.l2(0)
        && (penalty.lower(i) == 0 || Double.isInfinite(penalty.lower(i)))
        && (penalty.upper(i) == 0 || Double.isInfinite(penalty.upper(i)));
  }
}
