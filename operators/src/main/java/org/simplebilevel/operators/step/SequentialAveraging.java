package org.simplebilevel.operators.step;

import java.util.OptionalDouble;
import org.simplebilevel.operators.schedule.StepDependentSchedule;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepSchedule;

/** The two maps and the weights of a sequential averaging method, checked against its theory. */
public final class SequentialAveraging {
  private final InnerStep inner;
  private final OuterStep outer;
  private final double gamma;
  private final StepSchedule averaging;

  /**
   * Settles the outer step and the weights, and notes where the limit need not be the solution.
   *
   * @param outerStep empty for {@code 2/(Lh + sigma)}
   * @throws InputException if the outer step is out of range
   */
  public SequentialAveraging(
      BilevelProblem problem,
      InnerStep inner,
      OptionalDouble outerStep,
      StepSchedule averaging,
      RunNotes notes) {
    this.inner = inner;
    this.averaging =
        averaging instanceof StepDependentSchedule dependent
            ? dependent.forStep(inner.relativeLength())
            : averaging;
    outer = new OuterStep(problem);
    double sigma = problem.outerSmooth().map(SmoothFunction::strongConvexity).orElse(0.0);
    gamma = outer.settle("outer-step", outerStep, "2/(Lh + sigma)", lh -> 2 / (lh + sigma), notes);
    if (Scales.outerStrongConvexity(problem) == 0) {
      notes.diagnose(
          "outer-not-strongly-convex",
          "the outer function is not declared strongly convex, so this method need not reach the"
              + " bilevel solution; add a squared norm to it, or use auto, continuation or bi-sg");
    }
    if (problem.outerProx().isPresent()) {
      notes.diagnose(
          "moreau-envelope",
          "with a prox as the outer step, the limit minimizes a smoothed outer function (for a prox"
              + " alone, its Moreau envelope with parameter "
              + RunNotes.brief(gamma)
              + "), not the function itself; a smaller outer-step narrows the difference, and auto,"
              + " continuation and bi-sg have none");
    }
  }

  /** Returns alpha_n, cut off at 1. */
  public double weight(long n) {
    return Math.min(1, Steps.checkedTerm("averaging", n, averaging.at(n)));
  }

  /** Writes {@code prox_{step g}(y - step grad f(y))}. */
  public void innerStep(double[] y, double[] result) {
    inner.apply(y, result);
  }

  /** Writes {@code y - gamma grad h(y)}, with a prox in place of the gradient where h has one. */
  public void outerStep(double[] y, double[] result) {
    outer.apply(y, gamma, result);
  }
}
