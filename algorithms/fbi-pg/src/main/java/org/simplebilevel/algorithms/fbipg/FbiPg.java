package org.simplebilevel.algorithms.fbipg;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.ClosedProxes;
import org.simplebilevel.operators.schedule.PublishedInertia;
import org.simplebilevel.operators.step.Momentum;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.ability.Movable;

/**
 * Merchav, Sabach and Teboulle's fast bilevel proximal gradient method. Instances are immutable.
 */
@Component(
    name = "fbi-pg",
    summary = "FBi-PG: accelerated proximal gradient steps on f + g + w_k h, with w_k falling",
    details =
        "For k = 0, 1, ...: y = x + (k-1)/(k+alpha) (x - x_prev), then a proximal gradient step from y"
            + " with w_k = scale / (k+alpha)^exponent and the step 1/(L + scale Lh).")
public final class FbiPg implements Algorithm {
  private final OptionalDouble scale;
  private final double exponent;
  private final double alpha;
  private final InertiaRule inertia;
  private final boolean unchecked;

  /** Takes the defaults, which do not depend on units. */
  public FbiPg() {
    this(OptionalDouble.empty(), 1.5, 3, new PublishedInertia(), false);
  }

  /** Sets every parameter. Ranges are checked when a run starts. */
  @Inject
  public FbiPg(
      @Param(
              name = "scale",
              orElse = "auto",
              doc = "multiplies the weights; above 0; auto is L/Lh, in any units; 1 as published")
          OptionalDouble scale,
      @Param(name = "exponent", orElse = "1.5", doc = "how fast the weight falls, in (1, 2)")
          double exponent,
      @Param(
              name = "alpha",
              orElse = "3",
              doc = "damps the inertia and shifts the weights; above 2")
          double alpha,
      @Param(name = "inertia", orElse = "published", doc = "the rule for theta_n")
          InertiaRule inertia,
      @Param(
              name = "unchecked",
              orElse = "false",
              doc = "allows values outside the theory's ranges")
          boolean unchecked) {
    scale.ifPresent(value -> Require.positive("scale", value));
    this.scale = scale;
    this.exponent = exponent;
    this.alpha = alpha;
    this.inertia = inertia;
    this.unchecked = unchecked;
  }

  /** Returns a copy with this factor on the weights. */
  public FbiPg withScale(double value) {
    return new FbiPg(OptionalDouble.of(value), exponent, alpha, inertia, unchecked);
  }

  /** Returns a copy whose weights fall with this power of k. */
  public FbiPg withExponent(double value) {
    return new FbiPg(scale, value, alpha, inertia, unchecked);
  }

  /** Returns a copy with this damping of the inertia. */
  public FbiPg withAlpha(double value) {
    return new FbiPg(scale, exponent, value, inertia, unchecked);
  }

  /** Returns a copy with this rule for theta_n. */
  public FbiPg withInertia(InertiaRule value) {
    return new FbiPg(scale, exponent, alpha, value, unchecked);
  }

  /** Returns a copy that notes values outside the theory's ranges, or one that refuses them. */
  public FbiPg withUnchecked(boolean value) {
    return new FbiPg(scale, exponent, alpha, inertia, value);
  }

  @Override
  public Iteration start(SolveRequest request) {
    ClosedProxes.require("fbi-pg", request.problem());
    return new Run(request.problem(), request.start());
  }

  private double publishedTheta(InertiaRule.State state) {
    long k = state.iteration() - 1;
    return Math.max(0, k - 1) / (k + alpha);
  }

  private final class Run extends NotedIteration implements Movable {
    private final Regularized problem;
    private final Momentum x;
    private final double factor;
    private final double step;
    private final double[] y;
    private final double[] point;
    private long k;

    Run(BilevelProblem original, double[] start) {
      super(unchecked);
      notes.assume(exponent > 1 && exponent < 2, "exponent", exponent, "in (1, 2)");
      notes.assume(alpha > 2, "alpha", alpha, "above 2");
      Require.nonnegative("exponent", exponent);
      Require.positive("alpha", alpha);
      if (original.loss().lipschitz().isEmpty()
          || original.outerSmooth().filter(h -> h.lipschitz().isEmpty()).isPresent()) {
        throw new InputException(
            "fbi-pg needs Lipschitz constants for the loss and the outer function, and one is not"
                + " declared; use a method that backtracks: continuation, ada-bim or ire-pg");
      }
      problem = new Regularized(original, notes);
      factor = notes.detail("scale", scale.orElseGet(() -> Scales.balancedWeight(original)));
      double safe = problem.safeStep(factor);
      step = notes.detail("step", safe > 0 ? safe : 1 / Scales.lossCurvature(original));
      point = start;
      y = problem.embed(start);
      x = new Momentum(y, inertia, FbiPg.this::publishedTheta, notes);
    }

    @Override
    public void step() {
      double share = Math.pow(k + alpha, -exponent);
      x.extrapolate(++k, share, y);
      double[] next = x.next();
      problem.gradient(y, factor * share, next);
      Steps.combine(1, y, -step, next, next);
      problem.prox(next, step, factor * share, next);
      Steps.copy(next, point);
    }

    @Override
    public double[] point() {
      return point;
    }

    @Override
    public double[] iterate() {
      return x.current();
    }

    @Override
    public void moveTo(double[] other) {
      x.moveTo(other);
    }
  }
}
