package org.simplebilevel.operators.step;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;

/** The map {@code prox_{gamma h2}(y - gamma grad h1(y))}, for an h with either part or both. */
public final class OuterStep {
  private final BilevelProblem problem;
  private final @Nullable SmoothFunction smooth;
  private final @Nullable ProxOperator prox;

  /** Takes the outer function of a problem. */
  public OuterStep(BilevelProblem problem) {
    this.problem = problem;
    smooth = problem.outerSmooth().orElse(null);
    prox = problem.outerProx().orElse(null);
  }

  /**
   * Settles gamma. The default is the longest that is allowed; where nothing bounds it, it is the
   * reciprocal of {@link Scales#outerCurvature(BilevelProblem)}.
   *
   * @param name the parameter, for messages and details
   * @param bound the bound in symbols, for messages
   * @param longest the bound, given Lh
   * @throws InputException if gamma is too long, or neither it nor Lh is known
   */
  public double settle(
      String name,
      OptionalDouble gamma,
      String bound,
      DoubleUnaryOperator longest,
      RunNotes notes) {
    OptionalDouble lipschitz = smooth == null ? OptionalDouble.of(0) : smooth.lipschitz();
    if (lipschitz.isEmpty()) {
      if (gamma.isEmpty()) {
        throw new InputException(
            "the outer function declares no Lipschitz constant, so there is no default "
                + name
                + "; give "
                + name
                + "=..., or use a method that backtracks: continuation, ada-bim or ire-pg");
      }
      notes.diagnose(
          "step-not-checked",
          "the outer function declares no Lipschitz constant to check " + name + " against");
    }
    double most = longest.applyAsDouble(lipschitz.orElse(0));
    double chosen =
        gamma.orElseGet(() -> Double.isFinite(most) ? most : 1 / Scales.outerCurvature(problem));
    notes.assume(
        lipschitz.isEmpty() || chosen <= most * InnerStep.SLACK,
        name,
        chosen,
        "in (0, " + bound + "] = (0, " + RunNotes.brief(most) + "]");
    return notes.detail(name, Require.positive(name, chosen));
  }

  /** Writes the map at y, for a gamma above 0. */
  public void apply(double[] y, double gamma, double[] result) {
    if (smooth == null) {
      Steps.copy(y, result);
    } else {
      smooth.gradient(y, result);
      Steps.combine(1, y, -gamma, result, result);
    }
    if (prox != null) {
      prox.prox(result, gamma, result);
    }
  }
}
