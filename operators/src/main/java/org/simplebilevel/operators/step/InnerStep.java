package org.simplebilevel.operators.step;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepRule;

/** The map {@code T(y) = prox_{step g}(y - step grad f(y))}, with a fixed step or a rule's. */
public final class InnerStep {
  /** Lets a bound that was computed elsewhere pass, since a norm is known to seven digits. */
  static final double SLACK = 1 + 1e-6;

  private final SmoothFunction loss;
  private final ProxOperator penalty;
  private final double length;
  private final double relativeLength;
  private final RunNotes notes;
  private final @Nullable ProxStep ruled;

  /** The steps that a method's theory allows. */
  public enum Range {
    /** {@code (0, 1/L]}. */
    UP_TO_ONE_OVER_L,
    /** {@code (0, 2/L)}. */
    BELOW_TWO_OVER_L
  }

  /**
   * Settles the step and records it as {@code step}.
   *
   * @param step empty for 1/L, or for 1 where L is 0 and any step will do
   * @throws InputException if the step is out of range, or neither it nor L is known
   */
  public InnerStep(BilevelProblem problem, OptionalDouble step, Range range, RunNotes notes) {
    this(problem, Steps.asRule(step), range, notes);
  }

  /** Takes a number or a rule as the step. A rule needs no L, and is not held to the range. */
  public InnerStep(BilevelProblem problem, Optional<StepRule> rule, Range range, RunNotes notes) {
    loss = problem.loss();
    penalty = problem.penalty();
    this.notes = notes;
    OptionalDouble step = rule.map(StepRule::fixedLength).orElse(OptionalDouble.empty());
    if (rule.isPresent() && step.isEmpty()) {
      ruled = new ProxStep(Regularized.inner(problem, notes), rule, notes);
      length = 1 / Scales.lossCurvature(problem);
      relativeLength = 1;
      return;
    }
    ruled = null;
    OptionalDouble declared = loss.lipschitz();
    if (declared.isEmpty() && step.isEmpty()) {
      throw new InputException(
          "the loss declares no Lipschitz constant, so there is no default step; give step=backtracking or a number, or"
              + " use a method that backtracks: continuation, ada-bim or ire-pg");
    }
    double lipschitz =
        Require.nonnegative("the Lipschitz constant of the loss", declared.orElse(0));
    length =
        notes.detail(
            "step", Require.positive("step", step.orElse(lipschitz > 0 ? 1 / lipschitz : 1)));
    relativeLength = step.isPresent() && declared.isPresent() ? length * lipschitz : 1;
    if (declared.isEmpty()) {
      notes.diagnose(
          "step-not-checked", "the loss declares no Lipschitz constant to check step against");
    } else if (range == Range.UP_TO_ONE_OVER_L) {
      notes.assume(
          relativeLength <= SLACK,
          "step",
          length,
          "in (0, 1/L] = (0, " + RunNotes.brief(1 / lipschitz) + "]");
    } else {
      notes.assume(
          relativeLength < 2,
          "step",
          length,
          "in (0, 2/L) = (0, " + RunNotes.brief(2 / lipschitz) + ")");
    }
  }

  /** Returns the step times L: 1 for the default step, and where L is unknown. */
  public double relativeLength() {
    return relativeLength;
  }

  /** Writes T(y). */
  public void apply(double[] y, double[] result) {
    if (ruled != null) {
      ruled.apply(y, 0, length, result);
      return;
    }
    notes.countProx();
    loss.gradient(y, result);
    Steps.combine(1, y, -length, result, result);
    penalty.prox(result, length, result);
  }
}
