package org.simplebilevel.algorithms.auto.internal.face;

import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Cholesky;
import org.simplebilevel.operators.internal.factor.LowerGram;
import org.simplebilevel.operators.internal.factor.PivotedQr;
import org.simplebilevel.spi.Vectors;

/**
 * The inverse of the Hessian along the directions that the pinned rows leave free.
 *
 * @param leastPivot of the Hessian's triangular root
 */
record ReducedCurvature(int rank, double leastPivot, UnaryOperator<double[]> inverse) {
  static ReducedCurvature none() {
    return new ReducedCurvature(0, 1, UnaryOperator.identity());
  }

  /** Takes a factor R of the Hessian R'R. Directions that it cannot resolve are not moved along. */
  static ReducedCurvature of(PivotedQr factor) {
    return new ReducedCurvature(
        factor.rank(),
        Doubles.minPositive(
            Doubles.of(factor.rank(), k -> Math.abs(factor.columns[factor.pivots[k]][k]))),
        gradient -> {
          double[] head = Doubles.pick(gradient, factor.pivots);
          factor.solveTransposed(head);
          factor.solve(head);
          double[] move = new double[gradient.length];
          IntStream.range(0, head.length).forEach(k -> move[factor.pivots[k]] = head[k]);
          return move;
        });
  }

  /**
   * For a diagonal Hessian that is 1 in the elimination's units. The reduced one is then {@code I +
   * K'K} with the couplings K, and is inverted on the side of the few pinned rows.
   */
  static ReducedCurvature diagonal(Elimination pinned, DoubleConsumer flops) {
    double[][] couplings = pinned.couplings();
    LowerGram gram = new LowerGram(pinned.rank(), couplings.length, flops);
    for (double[] coupling : couplings) {
      gram.add(1, coupling);
    }
    double[][] lower = gram.triangle();
    IntStream.range(0, lower.length).forEach(k -> lower[k][k] += 1);
    Cholesky factor = Cholesky.regularized(lower, flops);
    return new ReducedCurvature(
        couplings.length,
        1,
        gradient -> {
          double[] image = new double[lower.length];
          IntStream.range(0, couplings.length)
              .forEach(l -> Doubles.add(gradient[l], couplings[l], image));
          double[] pull = factor.solveTransposed(factor.solve(image));
          return Doubles.of(gradient.length, l -> gradient[l] - Vectors.dot(couplings[l], pull));
        });
  }

  boolean isPresent() {
    return rank > 0;
  }

  double[] solve(double[] gradient) {
    return inverse.apply(gradient);
  }
}
