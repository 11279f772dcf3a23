package org.simplebilevel.algorithms.continuation;

import java.util.Arrays;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.RowLoss;

/**
 * Looks for a singular value too small for gradients to show. One of {@code 1e-8 ‖A‖} has the
 * curvature {@code 1e-16 L}, which is lost to rounding, but it leaves a trace: a loss that nearly
 * vanishes and stops well short of rounding.
 */
final class Misfit {
  // Both are sizes of ‖Ax - b‖ relative to ‖A‖ ‖x‖.
  private static final double ROUNDING = 3e-13;
  private static final double VISIBLE = 1e-6;
  private static final double ORTHOGONAL = 1e-12;
  private static final int MOST_STEPS = 2000;

  private final SolveRequest request;
  private final SmoothFunction loss;
  private long products;

  Misfit(SolveRequest request) {
    this.request = request;
    loss = request.problem().loss();
  }

  /**
   * Returns whether the loss at x, a minimizer as far as gradients can tell, may hide a move of
   * more than the allowed length.
   */
  boolean mayHideAMove(double[] x, double step, double allowed) {
    double scale = Vectors.norm(x) / Math.sqrt(step);
    double misfit = Math.sqrt(2 * loss.value(x));
    if (loss.strongConvexity() > 0 || !(misfit > ROUNDING * scale && misfit < VISIBLE * scale)) {
      return false;
    }
    // Data that were rounded to a few digits leave the same trace. Only A tells the two apart.
    return loss.ability(LossOfProduct.class)
        .map(parts -> !isExplained(parts, x, 1 / Math.sqrt(step), allowed))
        .orElse(true);
  }

  /** Returns the pairs of products with A and A' so far. */
  long products() {
    return products;
  }

  /** Fits the residual by conjugate gradients, which on this small scale see what FISTA cannot. */
  private boolean isExplained(LossOfProduct parts, double[] x, double scale, double allowed) {
    LinearOperator a = parts.operator();
    RowLoss rows = parts.rowLoss();
    double[] residual = new double[a.rows()];
    a.apply(x, residual);
    Arrays.setAll(residual, i -> rows.slope(i, residual[i]) / rows.maxCurvature());
    double norm = scale / Math.sqrt(rows.maxCurvature());
    double negligible = ROUNDING * norm * Vectors.norm(x);
    double[] image = new double[a.rows()];
    double[] gradient = new double[x.length];
    double[] direction = new double[x.length];
    double[] move = new double[x.length];
    double previousSlope = Double.POSITIVE_INFINITY;
    for (int k = 0;
        k < MOST_STEPS && Vectors.norm(move) <= allowed && !request.isCancelled();
        k++) {
      products++;
      a.applyTransposed(residual, gradient);
      double slope = Vectors.norm(gradient);
      double left = Vectors.norm(residual);
      if (left <= negligible || slope <= ORTHOGONAL * norm * left) {
        return true;
      }
      Steps.combine(1, gradient, Math.pow(slope / previousSlope, 2), direction, direction);
      a.apply(direction, image);
      double length = Math.pow(slope / Vectors.norm(image), 2);
      Steps.combine(1, move, length, direction, move);
      Steps.combine(1, residual, -length, image, residual);
      previousSlope = slope;
    }
    return false;
  }
}
