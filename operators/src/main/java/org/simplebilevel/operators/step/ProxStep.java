package org.simplebilevel.operators.step;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;

/**
 * The step {@code P(y, w, t) = prox_{t (g + w h2)}(y - t (grad f(y) + w grad h1(y)))}, whose length
 * is the method's own or a {@link StepRule}'s.
 */
public final class ProxStep {
  private final Regularized problem;
  private final OptionalDouble fixed;
  private final @Nullable StepHistory history;
  private final double[] gradient;
  private final double[] outerGradient;
  private double[] from;
  private double weight;
  private double value;

  /** Takes a method's parameter {@code step}: a number, a rule, or empty for its own length. */
  public ProxStep(Regularized problem, Optional<StepRule> step, RunNotes notes) {
    this.problem = problem;
    fixed = step.map(StepRule::fixedLength).orElse(OptionalDouble.empty());
    fixed.ifPresent(length -> Require.positive("step", length));
    history =
        step.isPresent() && fixed.isEmpty()
            ? new StepHistory(step.get(), this, problem, notes)
            : null;
    gradient = new double[problem.dimension()];
    outerGradient = new double[problem.dimension()];
    from = gradient;
  }

  /** Returns the number that was given as the step, or else the method's default. */
  public double givenOr(double published) {
    return fixed.orElse(published);
  }

  /** Returns whether a rule chooses the lengths. */
  public boolean isRuled() {
    return history != null;
  }

  /** Writes {@code P(y, w, t)}, where t is the given length or a rule's. The result may be y. */
  public void apply(double[] y, double w, double published, double[] result) {
    take(begin(y, w, published), result);
  }

  /** Takes the gradient at y, which must then stay as it is, and returns the length to use. */
  public double begin(double[] y, double w, double published) {
    from = y;
    weight = w;
    value = problem.lossGradient(y, gradient);
    if (w > 0) {
      value += w * problem.outerValueAndGradient(y, outerGradient);
      Steps.combine(1, gradient, w, outerGradient, gradient);
    }
    return history == null ? published : history.ask(y, w, outerGradient, published);
  }

  /** Writes the step of this length from the point of {@link #begin}. */
  public void take(double length, double[] result) {
    Steps.combine(1, from, -length, gradient, result);
    problem.prox(result, length, weight, result);
  }

  /** Returns {@code f + w h1} at the point of {@link #begin}. */
  public double value() {
    return value;
  }

  /** Returns the live gradient there. */
  public double[] gradient() {
    return gradient;
  }

  /** Returns the gradient's product with the move from there to z. */
  public double slopeTo(double[] z) {
    double slope = 0;
    for (int i = 0; i < z.length; i++) {
      slope += gradient[i] * (z[i] - from[i]);
    }
    return slope;
  }
}
