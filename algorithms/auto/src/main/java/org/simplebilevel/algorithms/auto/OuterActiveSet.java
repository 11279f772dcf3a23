package org.simplebilevel.algorithms.auto;

import java.util.Optional;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Quadratic;

/**
 * Minimizes h over the inner minimizers, through the dual. A positive definite quadratic takes one
 * solve. A singular one takes proximal steps, which end exactly; any other h, gradient steps.
 */
final class OuterActiveSet {
  private static final int MOST_PROXIMAL_STEPS = 60;
  private static final int MOST_GRADIENT_STEPS = 100_000;
  private static final double LONGEST_PROXIMAL_STEP = 1e6;
  private static final double AT_REST = 30;

  private final Trial trial;
  private final SolutionSet set;
  private final NullSpace space;
  private final Outer outer;
  private final Penalty penalty;
  private double[] multipliers;
  private double restLength;

  OuterActiveSet(Trial trial, SolutionSet set, NullSpace space, Outer outer) {
    this.trial = trial;
    this.set = set;
    this.space = space;
    this.outer = outer;
    penalty = outer.penalty().within(set.lower, set.upper);
    multipliers = new double[set.freeCoordinates().length + set.flatRows().length];
  }

  /** Solves from a first guess, which matters only where h has several minimizers. */
  Estimate solve(double[] guess) {
    if (!outer.isQuadratic()) {
      return byGradientSteps(guess);
    }
    Optional<Cholesky> factor = outer.hasCurvature() ? factorize(0) : Optional.empty();
    return factor.isPresent()
        ? step(dual(factor.get()), factor.get(), 0, guess)
        : byProximalSteps(guess);
  }

  private Estimate byProximalSteps(double[] guess) {
    double[] centre = guess;
    double length = 10;
    for (int step = 0; step < MOST_PROXIMAL_STEPS; step++) {
      double weight = outer.scaleAt(centre) / length;
      Cholesky factor =
          factorize(weight).orElseThrow(() -> new Unsolved(Diagnoses.unfinished("outer problem")));
      Estimate next = step(dual(factor), factor, weight, centre);
      // A centre that stays put is stationary, and the move is the stationarity residual.
      if (Vectors.distance(next.point, centre) <= restLength * factor.inverseNorm() + next.error) {
        return next;
      }
      centre = next.point;
      length = Math.min(LONGEST_PROXIMAL_STEP, 10 * length);
      if (!(Vectors.norm(centre) < 1e30 * (1 + Vectors.norm(guess)))) {
        break;
      }
    }
    throw new Unsolved(
        outer.strongConvexity() > 0
            ? Diagnoses.unfinished("outer problem")
            : Diagnoses.OUTER_UNBOUNDED);
  }

  private Estimate byGradientSteps(double[] guess) {
    double weight = outer.lipschitz();
    Cholesky factor =
        factorize(weight).orElseThrow(() -> new Unsolved(Diagnoses.unfinished("outer problem")));
    DualProblem dual = dual(factor);
    double[] centre = guess;
    for (int step = 0; step < MOST_GRADIENT_STEPS; step++) {
      Estimate next = step(dual, factor, weight, centre);
      double move = Vectors.distance(next.point, centre);
      if (move <= restLength + next.error) {
        return new Estimate(next.point, next.error + 2 * move * weight / outer.strongConvexity());
      }
      centre = next.point;
    }
    throw new Unsolved(Diagnoses.unfinished("outer problem"));
  }

  private DualProblem dual(Cholesky factor) {
    return new DualProblem(trial, set, space, factor, penalty);
  }

  /** Minimizes the model of h plus {@code weight ‖x - centre‖²/2}. */
  private Estimate step(DualProblem dual, Cholesky factor, double weight, double[] centre) {
    double[] origin = dual.origin();
    double[] gradient = outer.gradient(outer.isQuadratic() ? origin : centre);
    for (int j = 0; j < origin.length; j++) {
      double curvature = weight + (outer.isQuadratic() ? 0 : penalty.l2[j]);
      gradient[j] += curvature * (origin[j] - centre[j]);
    }
    dual.setGradientAtOrigin(gradient);
    double[] start = Doubles.of(multipliers.length, k -> multipliers[k] / factor.scale());
    if (Doubles.max(start) == 0) {
      guessMultipliers(start, centre, factor.scale());
    }
    ActiveSetSolver solver = new ActiveSetSolver(dual, start, trial.rounding(), trial.work());
    if (!solver.solve()) {
      throw new Unsolved(Diagnoses.unfinished("outer problem"));
    } else if (solver.isUnbounded() && outer.penalty().hasBounds()) {
      throw new Unsolved(Diagnoses.OUTER_INFEASIBLE);
    }
    double[] values = solver.values();
    multipliers = Doubles.of(values.length, k -> values[k] * factor.scale());
    restLength = AT_REST * trial.rounding() * (solver.size() + Vectors.norm(origin));
    Estimate snapped = snapped(dual.point(solver.residual()), solver.basicSlopes());
    return new Estimate(
        snapped.point, snapped.error + solver.neglectedResidual() * factor.inverseNorm());
  }

  /** An l1 term's multiplier starts at a kink, so that the first basis is empty. */
  private void guessMultipliers(double[] start, double[] x, double scale) {
    int[] free = set.freeCoordinates();
    for (int k = 0; k < free.length; k++) {
      start[k] = Math.copySign(penalty.l1[free[k]] / scale, x[free[k]]);
    }
  }

  /** Puts active coordinates exactly on their kinks. What that changes, in x or in Ax, is error. */
  private Estimate snapped(double[] raw, double[] activeValues) {
    double[] x = penalty.clamped(raw);
    int[] free = set.freeCoordinates();
    for (int k = 0; k < free.length; k++) {
      x[free[k]] = Double.isNaN(activeValues[k]) ? x[free[k]] : activeValues[k];
    }
    double[] norms = trial.rows().columnNorms();
    double size = Math.max(Doubles.weightedNorm(norms, x), Doubles.weightedNorm(norms, set.member));
    double violation = Doubles.weightedNorm(norms, Doubles.minus(x, raw));
    for (int i : set.flatRows()) {
      double z = trial.rows().dot(i, x);
      violation = Math.max(violation, Math.max(set.rowLower[i] - z, z - set.rowUpper[i]));
    }
    double share = size > 0 ? violation / size : 0;
    return new Estimate(x, Vectors.distance(x, raw) + share * Vectors.norm(x));
  }

  /** Factorizes {@code N'(Q + diag(l2) + weight I)N}; Q counts only if h is quadratic. */
  private Optional<Cholesky> factorize(double weight) {
    Optional<Quadratic> quadratic = outer.smooth().flatMap(h -> h.ability(Quadratic.class));
    double[][] rows = new double[space.dimension()][];
    double largest = 0;
    for (int l = 0; l < rows.length; l++) {
      double[] unit = new double[rows.length];
      unit[l] = 1;
      double[] direction = space.times(unit);
      double[] product = new double[direction.length];
      quadratic.ifPresent(h -> h.hessianTimes(direction, product));
      for (int j = 0; j < product.length; j++) {
        product[j] += (weight + penalty.l2[j]) * direction[j];
      }
      rows[l] = space.transposedTimes(product, l + 1);
      largest = Math.max(largest, Doubles.max(product));
      trial.work().addFlops(2.0 * l * space.rank());
    }
    return Cholesky.of(
        rows, Math.max(largest, outer.lipschitz()), outer.strongConvexity(), trial.work());
  }
}
