package org.simplebilevel.operators.method;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/**
 * An outer function with a subgradient in place of its gradient. For a prox part that is no
 * coordinate penalty, it is the subgradient that the prox finds at a point very near by.
 */
final class Subgradients implements SmoothFunction {
  private static final double NEAR = 1e-8;

  private final BilevelProblem problem;
  private final ProxOperator part;
  private final @Nullable SmoothFunction smooth;
  private final @Nullable CoordinatePenalty byCoordinate;
  private final double step;
  private final double[] nearby;

  Subgradients(BilevelProblem problem) {
    this.problem = problem;
    part = problem.outerProx().orElseThrow();
    smooth = problem.outerSmooth().orElse(null);
    byCoordinate = part.ability(CoordinatePenalty.class).orElse(null);
    step = NEAR / Scales.outerCurvature(problem);
    nearby = new double[problem.dimension()];
  }

  @Override
  public double value(double[] x) {
    return problem.outerValue(x);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    double value = part.value(x);
    if (value == Double.POSITIVE_INFINITY) {
      throw new InputException(
          "the outer function is infinite at an iterate, and has no subgradient there; use the algorithm auto or bi-fista");
    }
    if (smooth == null) {
      Arrays.fill(result, 0);
    } else {
      value += smooth.gradient(x, result);
    }
    if (byCoordinate == null) {
      part.prox(x, step, nearby);
    }
    for (int i = 0; i < x.length; i++) {
      result[i] +=
          byCoordinate == null
              ? (x[i] - nearby[i]) / step
              : byCoordinate.l1(i) * Math.signum(x[i]) + byCoordinate.l2(i) * x[i];
    }
    return value;
  }
}
