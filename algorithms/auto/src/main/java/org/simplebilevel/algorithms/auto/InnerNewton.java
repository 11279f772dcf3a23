package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;

/** Minimizes f + g by Newton steps, of which least squares needs one, and finds all minimizers. */
final class InnerNewton {
  private static final int MOST_STEPS = 300;
  private static final int BISECTIONS = 50;
  private static final double LEAST_DAMPING = 1e-10;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double VANISHED_CURVATURE = 1e-18;

  private final Trial trial;
  private final Structure problem;
  private final boolean leastSquares;
  private double[] point;
  private double[] products;
  private double[] curvatures;
  private NewtonModel model;
  private ActiveSetSolver solver;
  private double damping;
  private double mismatch;
  private double uncertainty;

  /** Sets up the first model. A start near the solution needs little damping. */
  InnerNewton(Trial trial, double[] start, boolean nearSolution) {
    this.trial = trial;
    problem = trial.problem();
    leastSquares = problem.isLeastSquares();
    damping = nearSolution ? LEAST_DAMPING : 1;
    point = problem.penalty().clamped(start);
    // The model of least squares is the same everywhere, and has no rounding error at 0.
    products = leastSquares ? new double[problem.rows()] : trial.rows().times(point);
    curvatures = curvatures();
    model = new NewtonModel(trial, products, problem.slopes(products), curvatures);
    solver = new ActiveSetSolver(model, point, trial.rounding(), trial.work());
  }

  /** Returns the latest model; for least squares it is the problem itself. */
  NewtonModel model() {
    return model;
  }

  /** Returns how far rounding errors could move the minimizers off the face that they are on. */
  double uncertainty() {
    return uncertainty;
  }

  /** Returns the set of minimizers, and shows each point on the way to it. */
  SolutionSet solve(Consumer<double[]> progress) {
    for (int step = 0; step < MOST_STEPS; step++) {
      boolean solved;
      try {
        solved = solver.solve();
      } finally {
        progress.accept(leastSquares ? solver.values() : point);
      }
      double[] next = solver.values();
      double[] nextProducts = trial.rows().times(next);
      if (solved && !solver.isUnbounded() && (leastSquares || isModelRightAt(nextProducts))) {
        progress.accept(next);
        return minimizers(next, nextProducts);
      } else if (leastSquares) {
        break;
      }
      moveTowards(next, nextProducts);
      curvatures = curvatures();
      model = new NewtonModel(trial, products, problem.slopes(products), curvatures);
      solver = new ActiveSetSolver(model, next, trial.rounding(), trial.work());
    }
    throw new Unsolved(Diagnoses.unfinished("inner problem"));
  }

  /**
   * Where a clipped loss is linear, a share of its majorizing curvature keeps the model bounded.
   */
  private double[] curvatures() {
    Optional<ClippedSquares> clipped = problem.clipped();
    return Doubles.of(
        products.length,
        i -> {
          double curvature = problem.loss().curvature(i, products[i]);
          if (curvature > 0 || clipped.isEmpty()) {
            return curvature;
          }
          double slope = problem.loss().slope(i, products[i]);
          return damping * (slope == 0 ? 1 : slope / (products[i] - clipped.get().target(i)));
        });
  }

  /** The model's minimizer is the problem's once both have the same slopes there. */
  private boolean isModelRightAt(double[] next) {
    double[] before = problem.slopes(products);
    double[] after = problem.slopes(next);
    double[] errors =
        Doubles.of(
            next.length, i -> after[i] - before[i] - curvatures[i] * (next[i] - products[i]));
    mismatch = Vectors.norm(errors);
    if (problem.clipped().isPresent()) {
      return mismatch <= trial.rounding() * (Vectors.norm(after) + solver.size());
    }
    // Row by row, as a row far in the loss's tail may still decide a direction alone.
    double scale = Doubles.max(next);
    for (int i = 0; i < next.length; i++) {
      double allowed = 4 * trial.rounding() * (Math.abs(after[i]) + curvatures[i] * scale);
      if (Math.abs(errors[i]) > allowed + Double.MIN_NORMAL) {
        return false;
      }
    }
    mismatch = 0;
    return true;
  }

  private void moveTowards(double[] next, double[] nextProducts) {
    double[] direction = Doubles.minus(next, point);
    double[] change = trial.rows().times(direction);
    if (Recession.fallsForEver(problem, next, nextProducts, trial.rows().columnNorms())
        || Recession.fallsForEver(problem, direction, change, trial.rows().columnNorms())) {
      throw new Unsolved(Diagnoses.NO_MINIMIZER);
    }
    double current = value(point, products);
    double promised = SUFFICIENT_DECREASE * derivative(direction, change, 0);
    if (value(next, nextProducts) <= current + promised + trial.rounding() * Math.abs(current)) {
      point = next;
      products = nextProducts;
      damping = Math.max(LEAST_DAMPING, damping / 10);
      return;
    }
    double shorter = 0;
    double longer = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (shorter + longer) / 2;
      boolean falling = derivative(direction, change, middle) < 0;
      shorter = falling ? middle : shorter;
      longer = falling ? longer : middle;
    }
    double length = longer;
    double[] from = point;
    point =
        problem.penalty().clamped(Doubles.of(from.length, j -> from[j] + length * direction[j]));
    products = trial.rows().times(point);
    damping = Math.min(1, damping * (length < 0.1 ? 3 : 0.5));
  }

  private double value(double[] x, double[] z) {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      sum += problem.loss().value(i, z[i]);
    }
    for (int j = 0; j < x.length; j++) {
      sum += problem.penalty().l1[j] * Math.abs(x[j]);
    }
    return sum;
  }

  private double derivative(double[] direction, double[] change, double length) {
    double sum = 0;
    for (int i = 0; i < change.length; i++) {
      sum += problem.loss().slope(i, products[i] + length * change[i]) * change[i];
    }
    for (int j = 0; j < direction.length; j++) {
      double at = point[j] + length * direction[j];
      sum += problem.penalty().l1[j] * direction[j] * Math.signum(at == 0 ? direction[j] : at);
    }
    return sum;
  }

  private SolutionSet minimizers(double[] x, double[] z) {
    SolutionSet set = new SolutionSet(x, z);
    double condition = solver.condition();
    for (int j = 0; j < x.length; j++) {
      for (int side = -1; side <= 1; side += 2) {
        boolean inside = solver.isBasic(j) && !model.term(j).isKink(x[j]);
        if (inside || solver.isTied(j, side, condition, 4 * mismatch)) {
          set.widen(j, model.term(j), side);
          uncertainty = Math.max(uncertainty, solver.isBasic(j) ? 0 : solver.hiddenMove(j, side));
        }
      }
    }
    double slopes = Vectors.norm(problem.slopes(z));
    double noise = 10 * trial.rounding() * (solver.size() + condition * slopes);
    problem.clipped().ifPresent(loss -> set.widenFlatRows(loss, noise));
    return set;
  }

  /** Returns the columns of the coordinates that may move, over the rows that may not. */
  double[][] constraints(SolutionSet set) {
    int[] free = set.freeCoordinates();
    if (leastSquares || free.length == 0) {
      return model.columns(free);
    }
    int[] fixedRows = Doubles.indices(problem.rows(), set::isFixedRow);
    Triangularizer reduced = new Triangularizer(fixedRows.length, free.length, trial.work());
    double[] row = new double[problem.columns()];
    for (int i : fixedRows) {
      trial.rows().copy(i, row);
      reduced.add(Doubles.pick(row, free));
    }
    double[][] columns = reduced.columns();
    boolean vanishes =
        problem.clipped().isEmpty()
            && Arrays.stream(curvatures).min().orElse(0)
                <= VANISHED_CURVATURE * Doubles.max(curvatures);
    if (vanishes && rank(model.columns(free)) < rank(columns)) {
      throw new Unsolved(Diagnoses.VANISHING_CURVATURE);
    }
    return columns;
  }

  private int rank(double[][] columns) {
    return new PivotedQr(columns, true, trial.rounding(), trial.work()).rank();
  }
}
