package org.simplebilevel.testkit;

import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;

/** A problem with a start and its bilevel solution, which the algorithm is not shown. */
final class KnownProblem {
  private final String description;
  private final BilevelProblem problem;
  private final double[] start;
  private final double[] solution;
  private final boolean easy;

  /** An easy problem is one whose solution every convergent method approaches in a short run. */
  KnownProblem(
      String description, BilevelProblem problem, double[] start, double[] solution, boolean easy) {
    this.description = description;
    // Setting a function drops the known solution.
    this.problem = problem.toBuilder().loss(problem.loss()).build();
    this.start = start;
    this.solution = solution;
    this.easy = easy;
  }

  BilevelProblem problem() {
    return problem;
  }

  SolveRequest request() {
    return SolveRequest.of(problem).withStart(start);
  }

  double[] solution() {
    return solution.clone();
  }

  boolean isEasy() {
    return easy;
  }

  /** Returns the distance that {@link Accuracy} speaks of. */
  double errorOf(double[] x) {
    double length = Vectors.norm(solution);
    return Vectors.distance(x, solution) / (length == 0 ? 1 : length);
  }

  @Override
  public String toString() {
    return Text.fill("{}, start = {}, solution = {}", description, start, solution);
  }
}
