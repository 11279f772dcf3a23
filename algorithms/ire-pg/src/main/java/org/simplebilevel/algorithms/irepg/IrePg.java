package org.simplebilevel.algorithms.irepg;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.ClosedProxes;
import org.simplebilevel.operators.schedule.Harmonic;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.operators.step.ProxGradient;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.ability.Movable;

/**
 * The iteratively regularized proximal gradient method of Solodov, and of Shtern and Taiwo.
 * Instances are immutable.
 */
@Component(
    name = "ire-pg",
    summary = "IRE-PG: one proximal gradient step on f + g + w_n h for each w_n",
    details =
        "w_n = scale * weights(n). The step is 1/(L + w_n Lh), or is found by backtracking where a"
            + " constant is unknown. It reports the last iterate.")
public final class IrePg implements Algorithm {
  private final StepSchedule weights;
  private final OptionalDouble scale;

  /** Takes the defaults, which do not depend on units. */
  public IrePg() {
    this(new Harmonic(1), OptionalDouble.empty());
  }

  /** Sets every parameter. */
  @Inject
  public IrePg(
      @Param(name = "weights", orElse = "harmonic", doc = "should tend to 0, with a divergent sum")
          StepSchedule weights,
      @Param(
              name = "scale",
              orElse = "auto",
              doc =
                  "multiplies the weights; above 0; auto is L/sigma, in any units; 1 as published")
          OptionalDouble scale) {
    scale.ifPresent(value -> Require.positive("scale", value));
    this.weights = weights;
    this.scale = scale;
  }

  /** Returns a copy with these weights, before scaling. */
  public IrePg withWeights(StepSchedule value) {
    return new IrePg(value, scale);
  }

  /** Returns a copy with this factor on the weights. */
  public IrePg withScale(double value) {
    return new IrePg(weights, OptionalDouble.of(value));
  }

  @Override
  public Iteration start(SolveRequest request) {
    ClosedProxes.require("ire-pg", request.problem());
    return new Run(request.problem(), request.start());
  }

  private final class Run extends NotedIteration implements Movable {
    private final Regularized problem;
    private final ProxGradient steps;
    private final double factor;
    private final double[] x;
    private final double[] next;
    private final double[] point;
    private long n;

    Run(BilevelProblem original, double[] start) {
      super(false);
      problem = new Regularized(original, notes);
      steps = new ProxGradient(problem);
      factor = notes.detail("scale", scale.orElseGet(problem::contractingWeight));
      notes.detail("step", problem.safeStep(factor) > 0 ? "1/(L + w Lh)" : "backtracking");
      point = start;
      x = problem.embed(start);
      next = x.clone();
    }

    @Override
    public void step() {
      n++;
      double weight = factor * Steps.checkedTerm("weights", n, weights.at(n));
      if (problem.safeStep(weight) == 0 && Long.bitCount(n) == 1) {
        // Backtracking only shortens the step, while the falling weight allows a longer one.
        steps.adapt(x, weight);
      }
      steps.apply(x, weight, next);
      Steps.copy(next, x);
      Steps.copy(next, point);
    }

    @Override
    public double[] point() {
      return point;
    }

    @Override
    public double[] iterate() {
      return x;
    }

    @Override
    public void moveTo(double[] other) {
      Steps.copy(other, x);
    }
  }
}
