package org.simplebilevel.operators.method;

import java.util.Optional;
import org.simplebilevel.operators.internal.BoxOracles;
import org.simplebilevel.operators.internal.ClosedProxes;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Capable;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;

/**
 * The parts of a problem, as a method asks for them. A part that the problem lacks is refused in
 * the method's name, and every call of one is counted.
 */
public abstract sealed class Oracles permits Run {
  private final String name;
  private final BilevelProblem problem;
  private final RunNotes notes;

  Oracles(String name, BilevelProblem problem, RunNotes notes) {
    this.name = name;
    this.problem = problem;
    this.notes = notes;
  }

  /** Returns the problem. Only the gradients of f are counted if it is used directly. */
  public final BilevelProblem problem() {
    return problem;
  }

  /** Returns the details, diagnoses and counts of the run. */
  public final RunNotes notes() {
    return notes;
  }

  /** Returns the smooth part of the inner function. */
  public final SmoothFunction f() {
    requireClosed(problem.loss());
    return new Counted.Values(problem.loss(), notes);
  }

  /** Returns the rest of the inner function, which must have an exact prox. */
  public final ProxOperator g() {
    requireClosed(problem.penalty());
    return new Counted.Proxes(problem.penalty(), notes);
  }

  /** Returns the outer function, which must be smooth. */
  public final SmoothFunction h() {
    if (problem.outerProx().isPresent()) {
      throw refusal(
          "a smooth outer function, and this one has a part without a gradient", "bi-fista");
    }
    SmoothFunction h = problem.outerSmooth().orElseThrow();
    requireClosed(h);
    return h;
  }

  /** Returns a function whose "gradient" is a subgradient of h, smooth or not. */
  public final SmoothFunction subgradientsOfH() {
    problem.outerProx().ifPresent(this::requireClosed);
    return problem.outerProx().isEmpty() ? h() : new Subgradients(problem);
  }

  /** Returns g, which must be a set: its prox is the projection. The iterate starts inside. */
  public final ProxOperator set() {
    ProxOperator g = problem.penalty();
    if (g.ability(Indicator.class).isEmpty()
        && g.ability(LinearMinimizer.class).isEmpty()
        && box().isEmpty()) {
      throw refusal(
          "a smooth loss on a set, and this problem has a penalty or a loss without a gradient",
          "bi-fista");
    }
    ProxOperator projection = g();
    stayInSet();
    return projection;
  }

  /** Returns whether g is a compact set that can minimize linear functions. */
  public final boolean hasLinearMinimizer() {
    return findLinearMinimizer().isPresent();
  }

  /** Returns the linear minimization over g, a compact set. The iterate starts inside. */
  public final LinearMinimizer linearMinimizer() {
    LinearMinimizer oracle =
        findLinearMinimizer()
            .orElseThrow(
                () ->
                    refusal(
                        "a compact set as the penalty, over which linear functions can be minimized,"
                            + " such as box with finite bounds, l1-ball, l2-ball or simplex",
                        "bi-fista"));
    stayInSet();
    return (direction, result) -> {
      notes.countLinearMinimization();
      oracle.minimize(direction, result);
    };
  }

  /** Returns the mirror step of g, which counts as a prox. The iterate starts in the interior. */
  public final MirrorStep mirrorStep() {
    MirrorStep mirror =
        problem
            .penalty()
            .ability(MirrorStep.class)
            .or(
                () ->
                    box().flatMap(box -> BoxOracles.of(MirrorStep.class, box, problem.dimension())))
            .orElseThrow(
                () ->
                    refusal(
                        "a penalty with a mirror step, such as simplex, box, nonnegative or entropy",
                        "ire-pg"));
    startInterior(mirror);
    return new Counted.Mirror(mirror, notes);
  }

  /** Returns the terms of f, which must be a finite sum. */
  public final FiniteSum termsOfF() {
    return problem
        .loss()
        .ability(FiniteSum.class)
        .orElseThrow(
            () ->
                refusal(
                    "a loss whose rows can be sampled, as those of a stored matrix can", "ir-cg"));
  }

  /**
   * Returns the exception that refuses the problem.
   *
   * @param need completes the sentence "the method needs ..."
   * @param other a published method that does without it
   */
  public final InputException refusal(String need, String other) {
    boolean closed = ClosedProxes.causeIn(problem).isEmpty();
    return new InputException(
        name + " needs " + need + "; use the algorithm auto" + (closed ? " or " + other : ""));
  }

  abstract void stayInSet();

  abstract void startInterior(MirrorStep mirror);

  final void requireClosed() {
    ClosedProxes.require(name, problem);
  }

  private void requireClosed(Capable term) {
    if (term.ability(IterativeProx.class).isPresent()) {
      requireClosed();
    }
  }

  private Optional<LinearMinimizer> findLinearMinimizer() {
    return problem
        .penalty()
        .ability(LinearMinimizer.class)
        .or(
            () ->
                box()
                    .flatMap(
                        box -> BoxOracles.of(LinearMinimizer.class, box, problem.dimension())));
  }

  private Optional<CoordinatePenalty> box() {
    return problem
        .penalty()
        .ability(CoordinatePenalty.class)
        .filter(g -> BoxOracles.isBox(g, problem.dimension()));
  }
}
