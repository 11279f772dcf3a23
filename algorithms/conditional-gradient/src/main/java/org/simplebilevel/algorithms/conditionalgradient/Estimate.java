package org.simplebilevel.algorithms.conditionalgradient;

import java.util.Optional;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.MiniBatch;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;

/** An estimate E_k of a function's gradient at x_k. */
@FunctionalInterface
interface Estimate {
  /** Returns the live E_k, for a step of length t from x_k. */
  double[] at(long k, double[] x, double t);

  /** Returns the gradient itself. */
  static Estimate exact(SmoothFunction f, Run run) {
    double[] gradient = run.vector();
    return (k, x, t) -> {
      f.gradient(x, gradient);
      return gradient;
    };
  }

  /**
   * Returns {@code E_k = G_k(x_k) + c (E_{k-1} - G_k(x_{k-1}))}, or the gradient if f has no terms.
   *
   * @param period if above 0, c is 1 and every so many steps take the gradient; else c is 1 - t
   */
  static Estimate sampled(SmoothFunction f, String stream, int size, int period, Run run) {
    Optional<FiniteSum> terms = f.ability(FiniteSum.class);
    if (terms.isEmpty()) {
      return exact(f, run);
    }
    MiniBatch batch = new MiniBatch(terms.get(), size, run.random(stream));
    double[] estimate = run.vector();
    double[] sample = run.vector();
    double[] last = run.vector();
    return (k, x, t) -> {
      if (period > 0 && k % period == 0) {
        f.gradient(x, estimate);
      } else {
        batch.draw();
        if (k > 0) {
          batch.gradient(last, sample);
          Steps.combine(1, estimate, -1, sample, estimate);
        }
        batch.gradient(x, sample);
        Steps.combine(1, sample, period > 0 ? 1 : 1 - t, estimate, estimate);
      }
      Steps.copy(x, last);
      return estimate;
    };
  }
}
