package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.Vectors;

/** Stops near a point. */
@Component(
    name = "distance",
    summary = "stops when |x - to| <= tolerance",
    examples = "distance(1e-3)")
public final class Distance implements StoppingRule {
  private final double tolerance;
  private final Optional<double[]> given;
  private final boolean relative;
  private @Nullable BilevelProblem problem;
  private double[] target = {};
  private double length;

  /** Measures the absolute distance to the run's reference. */
  public Distance(double tolerance) {
    this(tolerance, Optional.empty(), false);
  }

  /** Measures the absolute distance to a point. */
  public Distance(double tolerance, double[] to) {
    this(tolerance, Optional.of(to), false);
  }

  /** Sets every parameter. */
  @Inject
  public Distance(
      @Param(name = "tolerance", doc = "at least 0") double tolerance,
      @Param(name = "to", orElse = "auto", doc = "a point; auto takes the reference point")
          Optional<double[]> to,
      @Param(name = "relative", orElse = "false", doc = "divides by |to|, unless that is 0")
          boolean relative) {
    this.tolerance = Require.nonnegative("tolerance", tolerance);
    if (!to.map(Vectors::isFinite).orElse(true)) {
      throw new InputException("the point 'to' must hold only finite numbers");
    }
    this.given = to.map(double[]::clone);
    this.relative = relative;
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    double[] x = progress.point();
    if (!progress.problem().equals(problem)) {
      target = given.isPresent() ? given.get() : progress.reference().point();
      if (target.length != x.length) {
        throw new InputException(
            "the point 'to' of distance has "
                + target.length
                + " entries, but the problem has "
                + x.length
                + " unknowns");
      }
      length = Vectors.norm(target);
      problem = progress.problem();
    }
    double distance = Vectors.distance(x, target);
    return relative && length > 0
        ? Thresholds.stopIfWithin("the relative distance", distance / length, tolerance)
        : Thresholds.stopIfWithin("the distance", distance, tolerance);
  }
}
