package org.simplebilevel.algorithms.bisg;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.ClosedProxes;
import org.simplebilevel.operators.schedule.NoInertia;
import org.simplebilevel.operators.schedule.Power;
import org.simplebilevel.operators.schedule.PublishedInertia;
import org.simplebilevel.operators.step.InnerStep;
import org.simplebilevel.operators.step.Momentum;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.operators.step.OuterStep;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.ability.Movable;

/** Merchav and Sabach's bi-sub-gradient method, in its proximal form. Instances are immutable. */
@Component(
    name = "bi-sg",
    summary = "Bi-SG: an inner proximal gradient step, then a shrinking outer one",
    details =
        "y = prox_{step g}(x - step grad f(x)); x+ = prox_{e h2}(y - e grad h1(y)), with e = scale /"
            + " n^exponent. It reports y. The outer function need not be smooth or strongly convex.")
public final class BiSg implements Algorithm {
  private final OptionalDouble scale;
  private final double exponent;
  private final Optional<StepRule> step;
  private final InertiaRule inertia;
  private final boolean unchecked;

  /** Takes the defaults, which do not depend on units. */
  public BiSg() {
    this(OptionalDouble.empty(), 0.75, OptionalDouble.empty(), new PublishedInertia(), false);
  }

  /** Sets every parameter, with a number as the step. */
  public BiSg(
      OptionalDouble scale,
      double exponent,
      OptionalDouble step,
      InertiaRule inertia,
      boolean unchecked) {
    this(scale, exponent, Steps.asRule(step), inertia, unchecked);
  }

  /** Sets every parameter. Ranges are checked when a run starts. */
  @Inject
  public BiSg(
      @Param(
              name = "scale",
              orElse = "auto",
              doc = "the first outer step, in (0, 1/Lh]; auto is 1/Lh, in any units")
          OptionalDouble scale,
      @Param(name = "exponent", orElse = "0.75", doc = "how fast the outer step falls, in (1/2, 1)")
          double exponent,
      @Param(name = "step", orElse = "auto", doc = "the inner step, in (0, 1/L]; auto is 1/L")
          Optional<StepRule> step,
      @Param(
              name = "inertia",
              orElse = "published",
              doc = "extrapolates x before the inner step; the published method has none")
          InertiaRule inertia,
      @Param(
              name = "unchecked",
              orElse = "false",
              doc = "allows values outside the theory's ranges")
          boolean unchecked) {
    this.scale = scale;
    this.exponent = exponent;
    this.step = step;
    this.inertia = inertia;
    this.unchecked = unchecked;
  }

  /** Returns a copy with this first outer step. */
  public BiSg withScale(double value) {
    return new BiSg(OptionalDouble.of(value), exponent, step, inertia, unchecked);
  }

  /** Returns a copy whose outer step falls with this power of n. */
  public BiSg withExponent(double value) {
    return new BiSg(scale, value, step, inertia, unchecked);
  }

  /** Returns a copy with this inner step. */
  public BiSg withStep(double value) {
    return new BiSg(scale, exponent, OptionalDouble.of(value), inertia, unchecked);
  }

  /** Returns a copy whose inner steps a rule chooses. */
  public BiSg withStep(StepRule rule) {
    return new BiSg(scale, exponent, Optional.of(rule), inertia, unchecked);
  }

  /** Returns a copy with this rule for theta_n. */
  public BiSg withInertia(InertiaRule value) {
    return new BiSg(scale, exponent, step, value, unchecked);
  }

  /** Returns a copy that notes values outside the theory's ranges, or one that refuses them. */
  public BiSg withUnchecked(boolean value) {
    return new BiSg(scale, exponent, step, inertia, value);
  }

  @Override
  public Iteration start(SolveRequest request) {
    ClosedProxes.require("bi-sg", request.problem());
    return new Run(request.problem(), request.start());
  }

  private final class Run extends NotedIteration implements Movable {
    private final InnerStep inner;
    private final OuterStep outer;
    private final StepSchedule decay;
    private final double firstOuterStep;
    private final Momentum x;
    private final double[] extrapolated;
    private final double[] y;
    private long n;

    Run(BilevelProblem problem, double[] start) {
      super(unchecked);
      notes.assume(exponent > 0.5 && exponent < 1, "exponent", exponent, "in (1/2, 1)");
      decay = new Power(1, exponent);
      inner = new InnerStep(problem, step, InnerStep.Range.UP_TO_ONE_OVER_L, notes);
      outer = new OuterStep(problem);
      firstOuterStep = outer.settle("scale", scale, "1/Lh", lh -> 1 / lh, notes);
      x = new Momentum(start, inertia, new NoInertia(), notes);
      extrapolated = start.clone();
      y = start;
    }

    @Override
    public void step() {
      double share = decay.at(++n);
      x.extrapolate(n, share, extrapolated);
      inner.apply(extrapolated, y);
      outer.apply(y, Math.max(firstOuterStep * share, Double.MIN_NORMAL), x.next());
    }

    @Override
    public double[] point() {
      return y;
    }

    @Override
    public double[] iterate() {
      return x.current();
    }

    @Override
    public void moveTo(double[] point) {
      x.moveTo(point);
    }
  }
}
