package org.simplebilevel.algorithms.auto;

import java.util.List;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;

/** Steps an algorithm to its end. */
final class Runs {
  private static final int MOST_STEPS = 100_000;

  private Runs() {}

  static Iteration finish(Algorithm algorithm, SolveRequest request) {
    Iteration run = algorithm.start(request);
    for (int step = 0; step < MOST_STEPS && run.finished().isEmpty(); step++) {
      run.step();
      if (run.accuracy().isWithin(request.tolerance())) {
        break;
      }
    }
    return run;
  }

  /** Returns the relative distance, or the absolute one from a solution of 0. */
  static double error(double[] x, double[] solution) {
    double length = Vectors.norm(solution);
    return Vectors.distance(x, solution) / (length > 0 ? length : 1);
  }

  static List<String> codes(Iteration run) {
    return run.diagnoses().stream().map(Diagnosis::code).toList();
  }
}
