package org.simplebilevel.algorithms.continuation;

import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LossOfProduct;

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
    ConjugateFit fit = ConjugateFit.ofResidual(parts, x);
    double norm = scale / Math.sqrt(parts.rowLoss().maxCurvature());
    double negligible = ROUNDING * norm * Vectors.norm(x);
    for (int k = 0;
        k < MOST_STEPS && Vectors.norm(fit.move()) <= allowed && !request.isCancelled();
        k++) {
      products++;
      if (fit.misfit() <= negligible || fit.measure() <= ORTHOGONAL * norm * fit.misfit()) {
        return true;
      }
      fit.aim();
      fit.advance();
    }
    return false;
  }
}
