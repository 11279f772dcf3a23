package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.Vectors;

/** Stops when the inner problem's optimality condition nearly holds. It needs no reference. */
@Component(
    name = "residual",
    summary = "stops when |x - T(x)| <= tolerance |T(0)|, T the proximal gradient step on f + g",
    details =
        "T has the step 1/L. The absolute residual is L |x - T(x)|: the norm of grad f if there is no"
            + " penalty. It is also used where T(0) = 0. A check costs one gradient and says nothing of"
            + " the outer function. For |Ax - b|, see discrepancy.",
    examples = "residual(1e-3)")
public final class Residual implements StoppingRule {
  private final double tolerance;
  private final boolean relative;
  private @Nullable BilevelProblem problem;
  private double[] moved = {};
  private double step;
  private double atOrigin;

  /** Measures the relative residual. */
  public Residual(double tolerance) {
    this(tolerance, true);
  }

  /** Sets every parameter. */
  @Inject
  public Residual(
      @Param(name = "tolerance", doc = "at least 0") double tolerance,
      @Param(name = "relative", orElse = "true", doc = "divides by the residual at the origin")
          boolean relative) {
    this.tolerance = Require.nonnegative("tolerance", tolerance);
    this.relative = relative;
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    BilevelProblem current = progress.problem();
    if (!current.equals(problem)) {
      problem = current;
      moved = new double[current.dimension()];
      step = 1 / Scales.lossCurvature(current);
      atOrigin = residual(current, new double[moved.length]);
    }
    double residual = residual(current, progress.point());
    return relative && atOrigin > 0
        ? Thresholds.stopIfWithin("the relative inner residual", residual / atOrigin, tolerance)
        : Thresholds.stopIfWithin("the inner residual", residual, tolerance);
  }

  private double residual(BilevelProblem current, double[] x) {
    current.loss().gradient(x, moved);
    Steps.combine(1, x, -step, moved, moved);
    current.penalty().prox(moved, step, moved);
    return Vectors.distance(x, moved) / step;
  }
}
