package org.example.plugin;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepSchedule;

/** Follows each proximal gradient step on f + g with a shrinking gradient step on h. */
@Component(
    name = "hybrid-descent",
    summary = "s = prox(x - grad f(x) / L); x+ = s - w_n grad h(s) / Lh",
    examples = "hybrid-descent(weights=harmonic)")
public final class HybridDescent implements Algorithm {
  private final StepSchedule weights;

  @Inject
  public HybridDescent(
      @Param(name = "weights", orElse = "log-harmonic", doc = "w_n, cut off at 1")
          StepSchedule weights) {
    this.weights = weights;
  }

  @Override
  public Iteration start(SolveRequest request) {
    BilevelProblem problem = request.problem();
    if (problem.outerProx().isPresent()) {
      throw new InputException("hybrid-descent needs a smooth outer function");
    }
    SmoothFunction h = problem.outerSmooth().orElseThrow();
    double innerStep = stepFor(problem.loss(), "the loss");
    double outerStep = stepFor(h, "the outer function");
    double[] x = request.start();
    double[] s = request.start();
    double[] gradient = new double[x.length];
    return new Iteration() {
      private long n;

      @Override
      public void step() {
        problem.loss().gradient(x, gradient);
        descend(x, innerStep, gradient, s);
        problem.penalty().prox(s, innerStep, s);
        h.gradient(s, gradient);
        descend(s, Math.min(1, weights.at(++n)) * outerStep, gradient, x);
      }

      @Override
      public double[] point() {
        return s;
      }
    };
  }

  private static double stepFor(SmoothFunction function, String role) {
    double lipschitz = function.lipschitz().orElse(0);
    if (lipschitz == 0) {
      throw new InputException("hybrid-descent needs a Lipschitz constant above 0 for " + role);
    }
    return 1 / lipschitz;
  }

  private static void descend(double[] from, double step, double[] gradient, double[] result) {
    for (int i = 0; i < from.length; i++) {
      result[i] = from[i] - step * gradient[i];
    }
  }
}
