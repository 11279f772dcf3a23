package org.simplebilevel.testkit;

import java.util.Arrays;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Reference;

/** Closes a tenth of the distance to the solution in each step, which takes 10 ms. */
final class ScriptedRun implements Progress {
  private final KnownProblem known;
  private final BilevelProblem problem;
  private final double[] point;
  private final Reference reference;
  private long iteration;

  ScriptedRun(int size) {
    known = KnownProblems.of(size).get(0);
    problem =
        known.problem().toBuilder()
            .planted(known.solution())
            .heldOut(new Observations(SmallOperator.random(2, size), new double[] {1, -1}))
            .build();
    point = known.request().start();
    reference =
        new Reference(
            problem, known.solution(), new Accuracy(0, Accuracy.Basis.OPTIMALITY_CONDITIONS));
  }

  /** Returns a run after its first steps. */
  static ScriptedRun after(int steps, int size) {
    ScriptedRun run = new ScriptedRun(size);
    while (run.iteration < steps) {
      run.advance();
    }
    return run;
  }

  void advance() {
    iteration++;
    double[] solution = known.solution();
    Arrays.setAll(point, i -> point[i] + (solution[i] - point[i]) / 10);
  }

  @Override
  public BilevelProblem problem() {
    return problem;
  }

  @Override
  public long iteration() {
    return iteration;
  }

  @Override
  public double seconds() {
    return iteration / 100.0;
  }

  @Override
  public long gradientEvaluations() {
    return iteration;
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public double innerValue() {
    return problem.innerValue(point);
  }

  @Override
  public double outerValue() {
    return problem.outerValue(point);
  }

  @Override
  public Accuracy accuracy() {
    return iteration == 0
        ? Accuracy.UNKNOWN
        : new Accuracy(known.errorOf(point), Accuracy.Basis.ESTIMATE);
  }

  @Override
  public Reference reference() {
    return reference;
  }
}
