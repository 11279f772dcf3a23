package org.simplebilevel.algorithms.continuation;

import java.util.List;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;

/** The end of a run that is driven as the runtime drives it. */
record Outcome(Iteration run, boolean converged, int steps) {
  static Outcome of(Algorithm algorithm, SolveRequest request) {
    Iteration run = algorithm.start(request);
    int steps = 0;
    while (steps < 100_000
        && run.finished().isEmpty()
        && !run.accuracy().isWithin(request.tolerance())) {
      run.step();
      steps++;
    }
    return new Outcome(run, run.accuracy().isWithin(request.tolerance()), steps);
  }

  double errorFrom(double... solution) {
    double length = Vectors.norm(solution);
    return Vectors.distance(run.point(), solution) / (length > 0 ? length : 1);
  }

  List<String> codes() {
    return run.diagnoses().stream().map(Diagnosis::code).toList();
  }
}
