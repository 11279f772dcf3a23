package org.simplebilevel.algorithms.bigsam;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.ClosedProxes;
import org.simplebilevel.operators.schedule.PaperAveraging;
import org.simplebilevel.operators.step.InnerStep;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.operators.step.SequentialAveraging;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.ability.Movable;

/** Sabach and Shtern's bilevel gradient sequential averaging method. Instances are immutable. */
@Component(
    name = "big-sam",
    summary = "BiG-SAM: averages an inner proximal gradient step with an outer gradient step",
    details =
        "s = prox_{step g}(x - step grad f(x)); z = x - gamma grad h(x); x+ = alpha_n z + (1 -"
            + " alpha_n) s. It reports s, and has no evidence of its distance from the solution.")
public final class BigSam implements Algorithm {
  private final Optional<StepRule> step;
  private final OptionalDouble outerStep;
  private final StepSchedule averaging;
  private final boolean unchecked;

  /** Takes the defaults of the paper's experiments. */
  public BigSam() {
    this(OptionalDouble.empty(), OptionalDouble.empty(), new PaperAveraging(), false);
  }

  /** Sets every parameter, with a number as the step. */
  public BigSam(
      OptionalDouble step, OptionalDouble outerStep, StepSchedule averaging, boolean unchecked) {
    this(Steps.asRule(step), outerStep, averaging, unchecked);
  }

  /** Sets every parameter. Ranges that depend on the problem are checked when a run starts. */
  @Inject
  public BigSam(
      @Param(name = "step", orElse = "auto", doc = "in (0, 1/L]; auto is 1/L")
          Optional<StepRule> step,
      @Param(
              name = "outer-step",
              orElse = "auto",
              doc = "gamma, in (0, 2/(Lh + sigma)] or above 0 for a prox; auto is that bound")
          OptionalDouble outerStep,
      @Param(name = "averaging", orElse = "paper", doc = "alpha_n, cut off at 1")
          StepSchedule averaging,
      @Param(
              name = "unchecked",
              orElse = "false",
              doc = "allows values outside the theory's ranges")
          boolean unchecked) {
    this.step = step;
    this.outerStep = outerStep;
    this.averaging = averaging;
    this.unchecked = unchecked;
  }

  /** Returns a copy with this inner step. */
  public BigSam withStep(double value) {
    return new BigSam(OptionalDouble.of(value), outerStep, averaging, unchecked);
  }

  /** Returns a copy whose inner steps a rule chooses. */
  public BigSam withStep(StepRule rule) {
    return new BigSam(Optional.of(rule), outerStep, averaging, unchecked);
  }

  /** Returns a copy with this gamma. */
  public BigSam withOuterStep(double value) {
    return new BigSam(step, OptionalDouble.of(value), averaging, unchecked);
  }

  /** Returns a copy with these weights alpha_n. */
  public BigSam withAveraging(StepSchedule value) {
    return new BigSam(step, outerStep, value, unchecked);
  }

  /** Returns a copy that notes values outside the theory's ranges, or one that refuses them. */
  public BigSam withUnchecked(boolean value) {
    return new BigSam(step, outerStep, averaging, value);
  }

  @Override
  public Iteration start(SolveRequest request) {
    ClosedProxes.require("big-sam", request.problem());
    return new Run(request.problem(), request.start());
  }

  private final class Run extends NotedIteration implements Movable {
    private final SequentialAveraging maps;
    private final double[] x;
    private final double[] s;
    private final double[] z;
    private long n;

    Run(BilevelProblem problem, double[] start) {
      super(unchecked);
      InnerStep inner = new InnerStep(problem, step, InnerStep.Range.UP_TO_ONE_OVER_L, notes);
      maps = new SequentialAveraging(problem, inner, outerStep, averaging, notes);
      x = start;
      s = start.clone();
      z = start.clone();
    }

    @Override
    public void step() {
      double alphaN = maps.weight(++n);
      maps.innerStep(x, s);
      maps.outerStep(x, z);
      Steps.combine(alphaN, z, 1 - alphaN, s, x);
    }

    /** Returns s_n, because x_{n+1} can lie outside the domain of g. */
    @Override
    public double[] point() {
      return s;
    }

    @Override
    public double[] iterate() {
      return x;
    }

    @Override
    public void moveTo(double[] point) {
      Steps.copy(point, x);
    }
  }
}
