package org.simplebilevel.algorithms.auto;

import java.util.stream.IntStream;
import org.simplebilevel.spi.ability.RowLoss;

/** Minimizes f + g to rounding by first-order steps, and finds all minimizers. */
final class InnerFista {
  private static final int STEPS_IN_BATCH = 10;
  private static final int STEPS_BETWEEN_TESTS = 100;
  private static final double ROUNDING = 4 * Doubles.EPSILON;
  private static final double NEAR_ROUNDING = 100;
  private static final double TIE_MARGIN = 100;

  private final Structure problem;
  private final ScaledOperator operator;
  private final ScaledFista fista;
  private final Patience nearRounding = new Patience(100);
  private final double valueAtZero;
  private double[] lastTested;
  private double firstResidual;

  InnerFista(Structure problem, ScaledOperator operator) {
    this.problem = problem;
    this.operator = operator;
    RowLoss loss = problem.loss();
    double curvature = operator.curvature(Doubles.filled(problem.rows(), loss.maxCurvature()));
    fista =
        new ScaledFista(
            operator, loss, curvature, problem.penalty(), new double[problem.columns()]);
    lastTested = fista.point().clone();
    valueAtZero = IntStream.range(0, problem.rows()).mapToDouble(i -> loss.value(i, 0)).sum();
  }

  double[] point() {
    return fista.point();
  }

  long steps() {
    return fista.count();
  }

  double residual() {
    return fista.residual();
  }

  /** Returns the loss as a share of its value at 0. */
  double lossLeft() {
    return fista.value() == 0 ? 0 : fista.value() / valueAtZero;
  }

  /** Takes some steps, and returns whether the minimum is reached to rounding. */
  boolean advance() {
    for (int step = 0; step < STEPS_IN_BATCH; step++) {
      fista.step();
      firstResidual = Math.max(firstResidual, fista.residual());
    }
    boolean settled =
        fista.residual() <= floor()
            || (nearRounding.isExhausted(fista.residual(), steps())
                && fista.residual() <= NEAR_ROUNDING * floor());
    if (problem.clipped().isEmpty() && (settled || steps() % STEPS_BETWEEN_TESTS == 0)) {
      if (fallsForEver(point()) || fallsForEver(Doubles.minus(point(), lastTested))) {
        throw new Unsolved(Diagnoses.NO_MINIMIZER);
      }
      lastTested = point().clone();
    }
    return settled;
  }

  private boolean fallsForEver(double[] direction) {
    return Recession.fallsForEver(problem, direction, operator.times(direction), operator.norms);
  }

  private double floor() {
    return ROUNDING * (fista.size() + Math.sqrt(2 * Math.abs(fista.value())));
  }

  /** Returns the minimizers, once {@link #advance()} has reached one. */
  SolutionSet minimizers() {
    double[] x = point();
    double[] z = operator.times(x);
    double[] gradient = operator.transposedTimes(problem.slopes(z));
    double residual = Math.max(fista.residual(), floor());
    double condition =
        2 + 2 * steps() / Math.log(Math.max(Math.E, residual > 0 ? firstResidual / residual : 0));
    double noise = TIE_MARGIN * condition * residual;
    SolutionSet set = new SolutionSet(x, z);
    for (int j = 0; j < x.length; j++) {
      PiecewiseLinear term = problem.penalty().linearPart(j);
      for (int side = -1; side <= 1; side += 2) {
        double slack = side * (gradient[j] + term.slope(x[j], side));
        if (slack <= noise * Math.sqrt(fista.curvature()) * operator.norms[j]) {
          set.widen(j, term, side);
        }
      }
    }
    problem.clipped().ifPresent(loss -> set.widenFlatRows(loss, noise));
    return set;
  }

  /** Measures the curvature that holds the minimizers in place; it may fail to be met. */
  Feasibility probe(SolutionSet set) {
    double[] curvatures =
        Doubles.of(
            problem.rows(),
            i -> set.isFixedRow(i) ? problem.loss().curvature(i, set.rowLower[i]) : 0);
    return Feasibility.probe(
        operator, curvatures, fista.curvature(), j -> set.lower[j] < set.upper[j], steps() / 5);
  }

  /** Bounds how far the set lies from the true one, given the probe's condition number. */
  double error(SolutionSet set, double condition) {
    double residual = Math.max(fista.residual(), floor() / 4) / Math.sqrt(fista.curvature());
    return condition
        * condition
        * residual
        * Certificate.unscaling(operator, j -> set.lower[j] < set.upper[j]);
  }
}
