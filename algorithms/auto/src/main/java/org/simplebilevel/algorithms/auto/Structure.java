package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.StoredOperator;

/** A problem whose parts declare what the structured methods need. */
record Structure(LinearOperator operator, RowLoss loss, Penalty penalty, Outer outer) {
  private static final double WIDEST_RANGE = 1e130;

  /** Returns the first ability that the problem lacks, as a phrase, or empty if it has all. */
  static Optional<String> lack(BilevelProblem problem) {
    Optional<RowLoss> loss =
        problem.loss().ability(LossOfProduct.class).map(LossOfProduct::rowLoss);
    if (loss.isEmpty()) {
      return Optional.of("f is not a loss of Ax");
    } else if (!loss.get().isStrictlyConvex()
        && loss.get().ability(ClippedSquares.class).isEmpty()) {
      return Optional.of("the rows' loss is neither strictly convex nor clipped squares");
    }
    return lackBesidesLoss(problem);
  }

  static Optional<String> lackBesidesLoss(BilevelProblem problem) {
    if (problem.penalty().ability(CoordinatePenalty.class).isEmpty()) {
      return Optional.of("g is not made of bounds, l1 and l2 terms");
    } else if (problem
        .outerProx()
        .filter(h -> h.ability(CoordinatePenalty.class).isEmpty())
        .isPresent()) {
      return Optional.of("the prox part of h is not made of bounds, l1 and l2 terms");
    }
    Outer outer = outerOf(problem);
    if (!outer.isQuadratic() && !(outer.lipschitz() > 0 && outer.strongConvexity() > 0)) {
      return Optional.of("h is neither quadratic nor strongly convex with a Lipschitz constant");
    }
    return Optional.empty();
  }

  /**
   * Reads the abilities. An l2 term in g becomes further rows of A, so that g is piecewise linear.
   *
   * @throws InputException if one is lacking
   */
  static Structure of(BilevelProblem problem, String method) {
    Optional<String> lack = lack(problem);
    if (lack.isPresent()) {
      throw new InputException(method + " cannot be used, as " + lack.get() + "; use continuation");
    }
    LossOfProduct f = problem.loss().ability(LossOfProduct.class).orElseThrow();
    Penalty g = penaltyOf(problem.penalty(), problem.dimension());
    if (Doubles.max(g.l2) == 0) {
      return new Structure(f.operator(), f.rowLoss(), g, outerOf(problem));
    }
    RidgeRows stacked = new RidgeRows(f.operator(), g.l2);
    Arrays.fill(g.l2, 0);
    return new Structure(stacked, stacked.loss(f.rowLoss()), g, outerOf(problem));
  }

  private static Outer outerOf(BilevelProblem problem) {
    int size = problem.dimension();
    return new Outer(
        problem.outerSmooth(),
        problem.outerProx().map(h -> penaltyOf(h, size)).orElseGet(() -> new Penalty(size)));
  }

  private static Penalty penaltyOf(ProxOperator prox, int size) {
    return Penalty.of(prox.ability(CoordinatePenalty.class).orElseThrow(), size);
  }

  int rows() {
    return operator.rows();
  }

  int columns() {
    return operator.columns();
  }

  Optional<ClippedSquares> clipped() {
    return loss.ability(ClippedSquares.class);
  }

  Optional<Matrix> matrix() {
    return operator.ability(StoredOperator.class).map(StoredOperator::matrix);
  }

  /** Returns the number of multiplications in a product with A; a guess if it is matrix-free. */
  double entries() {
    return matrix()
        .map(stored -> (double) stored.values().length)
        .orElse(Math.min((double) rows() * columns(), 100.0 * (rows() + columns())));
  }

  boolean isLeastSquares() {
    return clipped().isPresent() && IntStream.range(0, rows()).allMatch(this::isUnclipped);
  }

  private boolean isUnclipped(int row) {
    ClippedSquares squares = clipped().orElseThrow();
    return Double.isInfinite(squares.minSlope(row)) && Double.isInfinite(squares.maxSlope(row));
  }

  /** Ends the run if products of the data would overflow or underflow. */
  void requireInRange(double[] columnNorms) {
    double pull = Vectors.norm(slopes(new double[rows()]));
    if (Math.max(pull, Doubles.max(columnNorms)) > WIDEST_RANGE
        || (pull > 0 && pull < 1 / WIDEST_RANGE)
        || Doubles.minPositive(columnNorms) < 1 / WIDEST_RANGE) {
      throw new Unsolved(Diagnoses.OUT_OF_RANGE);
    }
  }

  double[] slopes(double[] z) {
    return Doubles.of(z.length, i -> loss.slope(i, z[i]));
  }
}
