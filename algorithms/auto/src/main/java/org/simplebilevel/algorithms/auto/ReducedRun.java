package org.simplebilevel.algorithms.auto;

import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Reducible;

/**
 * Solves least-squares models of a {@link Reducible} loss in its place. An exact model is solved
 * once. Otherwise this is Newton's method, and its last step bounds what is left.
 */
final class ReducedRun extends MethodRun {
  private static final int MOST_MODELS = 100;
  private static final int MOST_HALVINGS = 40;
  private static final double VALUE_ROUNDING = 1e-12;

  private final Reducible loss;
  private double lastMove = Double.POSITIVE_INFINITY;
  private int models;

  ReducedRun(SolveRequest request, Reducible loss) {
    super(request);
    this.loss = loss;
    double[] start = new double[request.problem().dimension()];
    request.problem().penalty().prox(start, 1, start);
    moveTo(start);
  }

  @Override
  void advance() {
    BilevelProblem model =
        request.problem().toBuilder().loss(new LeastSquares(loss.modelAt(point()))).build();
    models++;
    Iteration run =
        new ActiveSet().start(request.withProblem(model).withTolerance(request.tolerance() / 2));
    while (run.finished().isEmpty()) {
      if (request.isCancelled()) {
        return;
      }
      run.step();
    }
    double[] next = run.point();
    double length = Vectors.norm(next);
    double move =
        loss.isModelExact() ? 0 : Vectors.distance(next, point()) / (length > 0 ? length : 1);
    double noise = Math.min(run.accuracy().value(), 1e-3);
    if (move <= 2 * noise || (move <= request.tolerance() / 2 && move <= lastMove / 10)) {
      run.diagnoses().stream()
          .filter(d -> !d.code().equals("tolerance-too-fine"))
          .forEach(this::note);
      if (run.accuracy().isWithin(1)) {
        conclude(next, run.accuracy().value() + move);
      } else {
        moveTo(next);
        stall(run.diagnoses().get(run.diagnoses().size() - 1));
      }
    } else if (models == MOST_MODELS) {
      stall(Diagnoses.STILL_MOVING);
    } else {
      lastMove = move;
      searchLine(next);
    }
  }

  private void searchLine(double[] next) {
    double[] from = point();
    double current = request.problem().innerValue(from);
    double[] candidate = next;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      if (request.problem().innerValue(candidate) <= current + VALUE_ROUNDING * Math.abs(current)) {
        moveTo(candidate);
        return;
      }
      double[] far = candidate;
      candidate = Doubles.of(from.length, j -> (from[j] + far[j]) / 2);
    }
    stall(Diagnoses.STILL_MOVING);
  }

  @Override
  public long extraGradientEvaluations() {
    return models;
  }
}
