package org.simplebilevel.algorithms.auto;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Stop;

/**
 * For an outer function without structure: if the inner problem alone has a unique solution, that
 * is the answer, with the evidence of the optimality conditions. If not, a general method takes
 * over.
 */
final class UniquenessFirst implements Iteration {
  private final BilevelProblem problem;
  private final Supplier<Iteration> general;
  private Iteration run;
  private boolean decided;
  private long spentBefore;

  UniquenessFirst(BilevelProblem problem, Iteration inner, Supplier<Iteration> general) {
    this.problem = problem;
    this.run = inner;
    this.general = general;
  }

  @Override
  public void step() {
    run.step();
    if (decided || run.finished().isEmpty()) {
      return;
    }
    decided = true;
    boolean unique =
        run.diagnoses().contains(Diagnoses.UNIQUE)
            && Double.isFinite(problem.outerValue(run.point()));
    if (!unique && !run.diagnoses().contains(Diagnoses.NO_MINIMIZER)) {
      spentBefore = run.extraGradientEvaluations();
      run = general.get();
      run.step();
    }
  }

  @Override
  public double[] point() {
    return run.point();
  }

  @Override
  public Accuracy accuracy() {
    return decided ? run.accuracy() : Accuracy.UNKNOWN;
  }

  @Override
  public Optional<Stop> finished() {
    return run.finished();
  }

  @Override
  public Map<String, String> details() {
    return run.details();
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return decided ? run.diagnoses() : List.of();
  }

  @Override
  public long extraGradientEvaluations() {
    return spentBefore + run.extraGradientEvaluations();
  }
}
