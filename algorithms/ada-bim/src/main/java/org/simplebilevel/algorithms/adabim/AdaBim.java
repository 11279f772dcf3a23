package org.simplebilevel.algorithms.adabim;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.ClosedProxes;
import org.simplebilevel.operators.schedule.Harmonic;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Movable;

/**
 * Latafat, Themelis, Villa and Patrinos's adaptive bilevel method, which needs no Lipschitz
 * constant. Instances are immutable.
 */
@Component(
    name = "ada-bim",
    summary = "adaBiM: proximal gradient steps on f + g + w_n h, sized by the local curvature",
    details =
        "w_n = scale * v_n, where v_0 = 1 and v_n is weights(n) held within [3/4 v_{n-1}, v_{n-1}]."
            + " It needs no Lipschitz constant, and reports the last iterate.")
public final class AdaBim implements Algorithm {
  private final StepSchedule weights;
  private final OptionalDouble scale;
  private final OptionalDouble firstStep;
  private final OptionalDouble longestStep;

  /** Takes the defaults, which do not depend on units. */
  public AdaBim() {
    this(new Harmonic(1), OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** Sets every parameter. */
  @Inject
  public AdaBim(
      @Param(name = "weights", orElse = "harmonic", doc = "should tend to 0, with a divergent sum")
          StepSchedule weights,
      @Param(
              name = "scale",
              orElse = "auto",
              doc =
                  "multiplies the weights; above 0; auto is L/sigma, in any units; 1 as published")
          OptionalDouble scale,
      @Param(
              name = "first-step",
              orElse = "auto",
              doc = "above 0; auto is 1/(L + scale Lh), from estimates if need be")
          OptionalDouble firstStep,
      @Param(
              name = "longest-step",
              orElse = "auto",
              doc = "above 0; auto is 1e6/L, in any units; 1e6 as published")
          OptionalDouble longestStep) {
    scale.ifPresent(value -> Require.positive("scale", value));
    firstStep.ifPresent(value -> Require.positive("first-step", value));
    longestStep.ifPresent(value -> Require.positive("longest-step", value));
    this.weights = weights;
    this.scale = scale;
    this.firstStep = firstStep;
    this.longestStep = longestStep;
  }

  /** Returns a copy with these weights, before scaling. */
  public AdaBim withWeights(StepSchedule value) {
    return new AdaBim(value, scale, firstStep, longestStep);
  }

  /** Returns a copy with this factor on the weights. */
  public AdaBim withScale(double value) {
    return new AdaBim(weights, OptionalDouble.of(value), firstStep, longestStep);
  }

  /** Returns a copy that tries this step first. */
  public AdaBim withFirstStep(double value) {
    return new AdaBim(weights, scale, OptionalDouble.of(value), longestStep);
  }

  /** Returns a copy with this bound on the step. */
  public AdaBim withLongestStep(double value) {
    return new AdaBim(weights, scale, firstStep, OptionalDouble.of(value));
  }

  @Override
  public Iteration start(SolveRequest request) {
    ClosedProxes.require("ada-bim", request.problem());
    return new Run(request.problem(), request.start());
  }

  private final class Run extends NotedIteration implements Movable {
    private static final double FASTEST_FALL = 0.75;
    private static final double MOST_CURVATURE = 0.98;

    private final Regularized problem;
    private final Secant secant;
    private final double factor;
    private final double longest;
    private final double[] point;
    private Iterate current;
    private Iterate next;
    private double weight;
    private double weightRatio = 1;
    private double step;
    private double previousStep;
    private long n;

    Run(BilevelProblem original, double[] start) {
      super(false);
      problem = new Regularized(original, notes);
      double curvature = Scales.lossCurvature(original);
      factor = notes.detail("scale", scale.orElseGet(problem::contractingWeight));
      longest = notes.detail("longest-step", longestStep.orElse(1e6 / curvature));
      step =
          notes.detail(
              "first-step",
              firstStep.orElseGet(
                  () -> 1 / (curvature + factor * Scales.outerCurvature(original))));
      weight = factor;
      point = start;
      current = new Iterate(problem.embed(start));
      next = new Iterate(problem.embed(start));
      secant = new Secant(problem.dimension());
    }

    @Override
    public void step() {
      double wanted = factor * Steps.checkedTerm("weights", ++n, weights.at(n));
      double ratio = Math.min(1, Math.max(FASTEST_FALL, wanted / weight));
      double trial = n == 1 ? step : step / ratio * growth();
      if (n == 1) {
        current.evaluate(problem);
      }
      weight = Math.max(ratio * weight, Double.MIN_NORMAL);
      weightRatio = ratio;
      double accepted = backtrack(Math.min(trial, longest));
      previousStep = n == 1 ? accepted : step;
      step = accepted;
      Iterate free = current;
      current = next;
      next = free;
      Steps.copy(current.x, point);
    }

    /** Returns min(G1, G2), from the last accepted step. */
    private double growth() {
      double first = Math.sqrt(weightRatio * (1 + weightRatio * step / previousStep));
      double excess = Math.pow(step * secant.steepness(), 2) - step * secant.curvature();
      double room = 1 - 4 * (1 - weightRatio) * step * secant.lossCurvature();
      return excess > 0 && room > 0 ? Math.min(first, Math.sqrt(room / excess) / 2) : first;
    }

    private double backtrack(double longestTrial) {
      for (double t = longestTrial; ; t /= 2) {
        Steps.combine(1, current.lossGradient, weight, current.outerGradient, next.x);
        boolean hopeless = !Vectors.isFinite(next.x) || !(t >= Double.MIN_NORMAL);
        Steps.combine(1, current.x, -t, next.x, next.x);
        if (hopeless) {
          return t;
        }
        problem.prox(next.x, t, weight, next.x);
        next.evaluate(problem);
        secant.measure(current, next, weight);
        if (t * secant.curvature() <= MOST_CURVATURE) {
          return t;
        }
      }
    }

    @Override
    public double[] point() {
      return point;
    }

    @Override
    public double[] iterate() {
      return current.x;
    }

    @Override
    public void moveTo(double[] other) {
      Steps.copy(other, current.x);
      current.evaluate(problem);
    }
  }
}
