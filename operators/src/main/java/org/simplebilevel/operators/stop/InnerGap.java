package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

/** Stops when f + g is close to its minimum. */
@Component(
    name = "inner-gap",
    summary = "stops when (phi(x) - phi*) / |phi*| <= tolerance, with phi = f + g",
    details =
        "An optimum below 1e-10 |f(0)| counts as 0, and the gap is then relative to |f(0)|. If that"
            + " is 0 too, the gap is absolute.",
    examples = {"inner-gap(0.01)", "inner-gap(1e-6, optimum=0)"})
public final class InnerGap implements StoppingRule {
  private static final double NEGLIGIBLE = 1e-10;

  private final double tolerance;
  private final OptionalDouble given;
  private final boolean relative;
  private @Nullable BilevelProblem problem;
  private double optimum;
  private double unit = 1;
  private String measure = "";

  /** Measures the relative gap to the run's reference. */
  public InnerGap(double tolerance) {
    this(tolerance, OptionalDouble.empty(), true);
  }

  /** Measures the relative gap to a known optimum. */
  public InnerGap(double tolerance, double optimum) {
    this(tolerance, OptionalDouble.of(optimum), true);
  }

  /** Sets every parameter. */
  @Inject
  public InnerGap(
      @Param(name = "tolerance", doc = "at least 0") double tolerance,
      @Param(name = "optimum", orElse = "auto", doc = "phi*; auto takes the reference point's")
          OptionalDouble optimum,
      @Param(name = "relative", orElse = "true", doc = "false measures phi(x) - phi* itself")
          boolean relative) {
    this.tolerance = Require.nonnegative("tolerance", tolerance);
    optimum.ifPresent(value -> Require.finite("optimum", value));
    this.given = optimum;
    this.relative = relative;
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    if (!progress.problem().equals(problem)) {
      calibrate(progress);
      problem = progress.problem();
    }
    return Thresholds.stopIfWithin(measure, (progress.innerValue() - optimum) / unit, tolerance);
  }

  private void calibrate(Progress progress) {
    optimum = given.isPresent() ? given.getAsDouble() : progress.reference().innerValue();
    double atOrigin =
        Math.abs(progress.problem().loss().value(new double[progress.point().length]));
    atOrigin = Double.isFinite(atOrigin) ? atOrigin : 0;
    if (!relative || (atOrigin == 0 && isZeroBeside(progress.innerValue()))) {
      unit = 1;
      measure = "the inner gap";
    } else if (isZeroBeside(atOrigin)) {
      unit = atOrigin;
      measure = "the optimum is 0, and the inner gap relative to f(0)";
    } else {
      unit = Math.abs(optimum);
      measure = "the relative inner gap";
    }
  }

  private boolean isZeroBeside(double value) {
    return optimum == 0 || Math.abs(optimum) <= NEGLIGIBLE * Math.abs(value);
  }
}
