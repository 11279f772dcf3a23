package org.simplebilevel.algorithms.auto;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;

/** Finds the inner minimizers by FISTA, and minimizes h over them by the method of multipliers. */
final class MultipliersRun extends MethodRun {
  private static final long PATIENCE = 20_000;
  private static final long PATIENCE_WITH_GUESS = 400;
  private static final double LOOKS_CONSISTENT = 1e-3;
  private static final double NO_NULL_SPACE = 1e-7;
  private static final int MOST_CHECKS = 4;

  private final Structure problem;
  private final Work work;
  private final Patience innerPatience = new Patience(PATIENCE);
  private Patience outerPatience = new Patience(PATIENCE_WITH_GUESS);
  private @Nullable Stages stages;
  private @Nullable OuterMultipliers outer;
  private boolean mayGuess;
  private boolean guessing;
  private double innerError;
  private int checks;

  private record Stages(ScaledOperator operator, InnerFista inner) {}

  MultipliersRun(SolveRequest request, Structure problem) {
    super(request);
    this.problem = problem;
    this.work = new Work(request, problem);
    this.mayGuess = problem.isLeastSquares() && !problem.penalty().hasL1();
  }

  @Override
  void advance() {
    if (stages == null) {
      double[] norms = Scales.ofColumns(problem.operator(), work);
      problem.requireInRange(norms);
      ScaledOperator operator = new ScaledOperator(problem.operator(), norms, work);
      stages = new Stages(operator, new InnerFista(problem, operator));
    }
    if (outer == null) {
      advanceInner(stages.operator(), stages.inner());
    } else {
      advanceOuter(stages.operator(), outer);
    }
  }

  private void advanceInner(ScaledOperator operator, InnerFista inner) {
    boolean settled = inner.advance();
    moveTo(inner.point());
    if (settled) {
      finishInner(operator, inner);
    } else if (mayGuess
        && inner.lossLeft() < LOOKS_CONSISTENT
        && problem.rows() < problem.columns()) {
      guessConsistent(operator, inner.point());
    } else if (innerPatience.isExhausted(inner.residual(), inner.steps())) {
      stall(Diagnoses.TOO_SLOW);
    }
  }

  /**
   * If Ax = b has solutions in the box, they are the minimizers; the certificate proves the guess.
   */
  private void guessConsistent(ScaledOperator operator, double[] x) {
    double[] b = Doubles.of(problem.rows(), problem.clipped().orElseThrow()::target);
    SolutionSet set = new SolutionSet(x, b);
    System.arraycopy(problem.penalty().lower, 0, set.lower, 0, x.length);
    System.arraycopy(problem.penalty().upper, 0, set.upper, 0, x.length);
    outer = new OuterMultipliers(operator, set, problem.outer());
    mayGuess = false;
    guessing = true;
  }

  private void finishInner(ScaledOperator operator, InnerFista inner) {
    SolutionSet set = inner.minimizers();
    Feasibility probe = inner.probe(set);
    if (!probe.isMet()) {
      throw new Unsolved(Diagnoses.TOO_SLOW);
    }
    if (amplifiesNoise(probe.condition(), Vectors.norm(operator.times(set.member)))) {
      note(Diagnoses.illPosed(probe.condition()));
    }
    innerError = inner.error(set, probe.condition());
    if (Doubles.weightedNorm(operator.norms, probe.point()) > NO_NULL_SPACE) {
      outer = new OuterMultipliers(operator, set, problem.outer());
      outerPatience = new Patience(PATIENCE);
      return;
    }
    double[] allowed = problem.outer().penalty().clamped(set.member);
    double outside = Vectors.distance(allowed, set.member);
    if (outside > request.tolerance() * Vectors.norm(allowed)) {
      throw new Unsolved(Diagnoses.OUTER_INFEASIBLE);
    }
    note(Diagnoses.UNIQUE);
    Answer answer = answer(new Estimate(allowed, outside), operator);
    conclude(answer.point, answer.accuracy);
  }

  private void advanceOuter(ScaledOperator operator, OuterMultipliers method) {
    Optional<Estimate> found = method.round(request.tolerance());
    moveTo(method.point());
    if (found.isPresent()) {
      Answer answer = answer(found.get(), operator);
      if (answer.accuracy <= request.tolerance()
          || ++checks == MOST_CHECKS
          || method.unrest() <= 1e-14) {
        if (problem.outer().strongConvexity() == 0) {
          note(Diagnoses.SEVERAL_SOLUTIONS);
        }
        conclude(answer.point, answer.accuracy);
      }
    } else if (outerPatience.isExhausted(method.unrest(), method.steps())) {
      if (!guessing) {
        stall(
            problem.outer().penalty().hasBounds()
                ? Diagnoses.OUTER_INFEASIBLE
                : Diagnoses.TOO_SLOW);
      }
      guessing = false;
      outer = null;
    }
  }

  private Answer answer(Estimate found, ScaledOperator operator) {
    return Answer.of(new Estimate(found.point, found.error + innerError), problem, operator.norms);
  }

  @Override
  public long extraGradientEvaluations() {
    return work.gradients();
  }
}
