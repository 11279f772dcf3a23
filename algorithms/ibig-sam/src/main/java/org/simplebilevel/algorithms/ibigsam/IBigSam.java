package org.simplebilevel.algorithms.ibigsam;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.ClosedProxes;
import org.simplebilevel.operators.schedule.PaperAveraging;
import org.simplebilevel.operators.schedule.PublishedInertia;
import org.simplebilevel.operators.step.InnerStep;
import org.simplebilevel.operators.step.Momentum;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.operators.step.SequentialAveraging;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InertiaRule;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.ability.Movable;

/** Shehu, Vuong and Zemkoho's inertial BiG-SAM. Instances are immutable. */
@Component(
    name = "ibig-sam",
    summary = "iBiG-SAM: BiG-SAM with inertial extrapolation",
    details =
        "y = x + theta_n (x - x_prev); s = prox_{step g}(y - step grad f(y)); z = y - gamma grad h(y);"
            + " x+ = alpha_n z + (1 - alpha_n) s. The published theta_n is min((n-1)/(n+alpha-1),"
            + " epsilon_n / |x - x_prev|). It reports s, and has no evidence of its distance from the"
            + " solution.")
public final class IBigSam implements Algorithm {
  private final Optional<StepRule> step;
  private final OptionalDouble outerStep;
  private final StepSchedule averaging;
  private final double alpha;
  private final Optional<StepSchedule> epsilon;
  private final InertiaRule inertia;
  private final boolean unchecked;

  /** Takes the defaults of the paper's experiments. */
  public IBigSam() {
    this(
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        new PaperAveraging(),
        3,
        Optional.empty(),
        new PublishedInertia(),
        false);
  }

  /** Sets every parameter, with a number as the step. */
  public IBigSam(
      OptionalDouble step,
      OptionalDouble outerStep,
      StepSchedule averaging,
      double alpha,
      Optional<StepSchedule> epsilon,
      InertiaRule inertia,
      boolean unchecked) {
    this(Steps.asRule(step), outerStep, averaging, alpha, epsilon, inertia, unchecked);
  }

  /** Sets every parameter. Ranges are checked when a run starts. */
  @Inject
  public IBigSam(
      @Param(name = "step", orElse = "auto", doc = "in (0, 2/L); auto is 1/L")
          Optional<StepRule> step,
      @Param(
              name = "outer-step",
              orElse = "auto",
              doc = "gamma, in (0, 2/(Lh + sigma)] or above 0 for a prox; auto is that bound")
          OptionalDouble outerStep,
      @Param(name = "averaging", orElse = "paper", doc = "alpha_n, cut off at 1")
          StepSchedule averaging,
      @Param(name = "alpha", orElse = "3", doc = "damps the published inertia; at least 3")
          double alpha,
      @Param(
              name = "epsilon",
              orElse = "auto",
              doc =
                  "the longest published extrapolation, in the units of x; auto is alpha_n / n^0.01")
          Optional<StepSchedule> epsilon,
      @Param(name = "inertia", orElse = "published", doc = "the rule for theta_n")
          InertiaRule inertia,
      @Param(
              name = "unchecked",
              orElse = "false",
              doc = "allows values outside the theory's ranges")
          boolean unchecked) {
    this.step = step;
    this.outerStep = outerStep;
    this.averaging = averaging;
    this.alpha = alpha;
    this.epsilon = epsilon;
    this.inertia = inertia;
    this.unchecked = unchecked;
  }

  /** Returns a copy with this inner step. */
  public IBigSam withStep(double value) {
    return new IBigSam(
        OptionalDouble.of(value), outerStep, averaging, alpha, epsilon, inertia, unchecked);
  }

  /** Returns a copy whose inner steps a rule chooses. */
  public IBigSam withStep(StepRule rule) {
    return new IBigSam(Optional.of(rule), outerStep, averaging, alpha, epsilon, inertia, unchecked);
  }

  /** Returns a copy with this gamma. */
  public IBigSam withOuterStep(double value) {
    return new IBigSam(
        step, OptionalDouble.of(value), averaging, alpha, epsilon, inertia, unchecked);
  }

  /** Returns a copy with these weights alpha_n. */
  public IBigSam withAveraging(StepSchedule value) {
    return new IBigSam(step, outerStep, value, alpha, epsilon, inertia, unchecked);
  }

  /** Returns a copy with this damping of the published inertia. */
  public IBigSam withAlpha(double value) {
    return new IBigSam(step, outerStep, averaging, value, epsilon, inertia, unchecked);
  }

  /** Returns a copy with these bounds epsilon_n on the published extrapolation. */
  public IBigSam withEpsilon(StepSchedule value) {
    return new IBigSam(step, outerStep, averaging, alpha, Optional.of(value), inertia, unchecked);
  }

  /** Returns a copy with this rule for theta_n. */
  public IBigSam withInertia(InertiaRule value) {
    return new IBigSam(step, outerStep, averaging, alpha, epsilon, value, unchecked);
  }

  /** Returns a copy that notes values outside the theory's ranges, or one that refuses them. */
  public IBigSam withUnchecked(boolean value) {
    return new IBigSam(step, outerStep, averaging, alpha, epsilon, inertia, value);
  }

  @Override
  public Iteration start(SolveRequest request) {
    ClosedProxes.require("ibig-sam", request.problem());
    return new Run(request.problem(), request.start());
  }

  private double publishedTheta(InertiaRule.State state) {
    long n = state.iteration();
    double nesterov = (n - 1) / (n - 1 + alpha);
    if (state.moveLength() == 0) {
      return nesterov;
    }
    double epsilonN =
        epsilon.isPresent()
            ? Steps.checkedTerm("epsilon", n, epsilon.get().at(n))
            : state.outerWeight() / Math.pow((double) n, 0.01);
    return Math.min(nesterov, epsilonN / state.moveLength());
  }

  private final class Run extends NotedIteration implements Movable {
    private final SequentialAveraging maps;
    private final Momentum x;
    private final double[] y;
    private final double[] s;
    private final double[] z;
    private long n;

    Run(BilevelProblem problem, double[] start) {
      super(unchecked);
      notes.assume(alpha >= 3, "alpha", alpha, "at least 3");
      Require.positive("alpha", alpha);
      InnerStep inner = new InnerStep(problem, step, InnerStep.Range.BELOW_TWO_OVER_L, notes);
      maps = new SequentialAveraging(problem, inner, outerStep, averaging, notes);
      x = new Momentum(start, inertia, IBigSam.this::publishedTheta, notes);
      y = start.clone();
      s = start.clone();
      z = start.clone();
    }

    @Override
    public void step() {
      double alphaN = maps.weight(++n);
      x.extrapolate(n, alphaN, y); // y = x_n + theta_n (x_n - x_{n-1})
      maps.innerStep(y, s); // s = prox_{step g}(y - step grad f(y))
      maps.outerStep(y, z); // z = y - gamma grad h(y)
      Steps.combine(alphaN, z, 1 - alphaN, s, x.next()); // x_{n+1} = alpha_n z + (1 - alpha_n) s
    }

    /** Returns s_n, because x_{n+1} can lie outside the domain of g. */
    @Override
    public double[] point() {
      return s;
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
