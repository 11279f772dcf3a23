package org.simplebilevel.algorithms.auto;

import java.util.Optional;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.RowLoss;

/**
 * The method of multipliers for h over a {@link SolutionSet}: FISTA on {@code weight * h} plus the
 * squared distance of Ax from intervals, which each round shifts by what is left of that distance.
 */
final class OuterMultipliers {
  private static final double FIRST_SHARE = 0.2;
  private static final double ROUND_REDUCTION = 0.4;
  private static final double LEAST_SHARE = 1e-4;
  private static final int ROUNDS_BETWEEN_ADAPTATIONS = 4;
  private static final double WANTED_FALL = 0.3;
  private static final int MOST_STEPS_IN_ROUND = 300;
  private static final int MOST_STEPS_ON_ORTHONORMAL_ROWS = 30_000;

  private final ScaledOperator operator;
  private final SolutionSet set;
  private final Outer outer;
  private final double[] weights;
  private final double[] shifts;
  private final double[] shiftedLower;
  private final double[] shiftedUpper;
  private double weight;
  private double share = FIRST_SHARE;
  private double markedViolation = Double.POSITIVE_INFINITY;
  private int rounds;
  private final ScaledFista fista;
  private final Certificate certificate;
  private double violation = Double.POSITIVE_INFINITY;
  private double change = Double.POSITIVE_INFINITY;
  private double nextAttempt = Double.POSITIVE_INFINITY;

  OuterMultipliers(ScaledOperator operator, SolutionSet set, Outer outer) {
    this.operator = operator;
    this.set = set;
    this.outer = outer;
    Penalty penalty = outer.penalty().within(set.lower, set.upper);
    if (penalty.isEmpty()) {
      throw new Unsolved(Diagnoses.OUTER_INFEASIBLE);
    }
    weights = operator.rowWeights();
    shifts = new double[weights.length];
    shiftedLower = set.rowLower.clone();
    shiftedUpper = set.rowUpper.clone();
    double curvature = operator.curvature(weights);
    double typical = Doubles.typical(operator.norms);
    weight = FIRST_SHARE * curvature * typical * typical / outer.scaleAt(set.member);
    RowLoss distance = new IntervalDistance(shiftedLower, shiftedUpper, weights);
    fista = new ScaledFista(operator, distance, curvature, penalty, set.member);
    fista.setWeight(weight);
    outer.smooth().ifPresent(h -> fista.addSmooth(h, outer.lipschitz()));
    certificate = new Certificate(operator, set, outer, weights);
  }

  /** Solves on the orthonormal form of a factorized problem's constraints, if that succeeds. */
  static Optional<Estimate> onOrthonormalRows(
      Trial trial, SolutionSet set, NullSpace space, SolveRequest request) {
    LinearOperator rows = LinearOperators.of(space.orthonormalRows(trial.work()));
    ScaledOperator operator =
        new ScaledOperator(rows, Doubles.filled(rows.columns(), 1), trial.work());
    SolutionSet whitened = new SolutionSet(set.member, operator.times(set.member));
    System.arraycopy(set.lower, 0, whitened.lower, 0, set.lower.length);
    System.arraycopy(set.upper, 0, whitened.upper, 0, set.upper.length);
    OuterMultipliers method = new OuterMultipliers(operator, whitened, trial.problem().outer());
    double tolerance = Math.max(request.tolerance() / 10, 1e-12);
    while (method.steps() < MOST_STEPS_ON_ORTHONORMAL_ROWS) {
      Optional<Estimate> found = method.round(tolerance);
      if (found.isPresent() && found.get().error <= tolerance * Vectors.norm(found.get().point)) {
        return found;
      }
    }
    return Optional.empty();
  }

  double[] point() {
    return fista.point();
  }

  long steps() {
    return fista.count();
  }

  /** Returns the weighted distance of Ax from its intervals after the last round. */
  double violation() {
    return violation;
  }

  /** Returns how far the last round moved x and the multipliers, relative to x. */
  double unrest() {
    return change + violation / fista.size();
  }

  /** Takes one round, and returns a checked point once the rounds suggest that one is near. */
  Optional<Estimate> round(double tolerance) {
    double[] before = fista.point().clone();
    fista.restart();
    fista.step();
    double goal = Math.max(ROUND_REDUCTION * fista.residual(), Doubles.EPSILON * fista.size());
    for (int step = 1; step < MOST_STEPS_IN_ROUND && fista.residual() > goal; step++) {
      fista.step();
    }
    shiftIntervals(operator.times(fista.point()));
    adaptWeight();
    double moved = Vectors.distance(before, fista.point());
    change = moved == 0 ? 0 : moved / Vectors.norm(fista.point());
    double unrest = violation == 0 ? change : unrest();
    if (unrest > Math.min(nextAttempt, Math.max(tolerance, 1e-14))) {
      return Optional.empty();
    }
    double[] multipliers = Doubles.of(shifts.length, i -> weights[i] * shifts[i] / weight);
    double allowed = Math.max(tolerance, 1e-13) * Vectors.norm(fista.point());
    // The cheap half of the check goes first: without it, the other half would be wasted.
    if (outer.strongConvexity() > 0
        && unrest > 1e-14
        && certificate.stationarityError(fista.point(), multipliers) > allowed / 2) {
      return Optional.empty();
    }
    nextAttempt = unrest / 10;
    return certificate.check(fista.point(), multipliers, fista.curvature(), fista.count() / 10);
  }

  /**
   * A smaller weight speeds the multipliers up and slows the rounds down, so it falls on demand.
   */
  private void adaptWeight() {
    if (++rounds % ROUNDS_BETWEEN_ADAPTATIONS != 0) {
      return;
    }
    boolean lagging = violation > WANTED_FALL * markedViolation && violation > 1e-13 * fista.size();
    markedViolation = violation;
    if (lagging && share > LEAST_SHARE) {
      share /= 2;
      weight /= 2;
      fista.setWeight(weight);
      for (int i = 0; i < shifts.length; i++) {
        setShift(i, shifts[i] / 2);
      }
      markedViolation = Double.POSITIVE_INFINITY;
    }
  }

  private void setShift(int row, double shift) {
    shifts[row] = shift;
    shiftedLower[row] = set.rowLower[row] - shift;
    shiftedUpper[row] = set.rowUpper[row] - shift;
  }

  private void shiftIntervals(double[] z) {
    IntervalDistance shifted = new IntervalDistance(shiftedLower, shiftedUpper, weights);
    double[] moves = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      double excess = shifted.excess(i, z[i]);
      moves[i] = Math.sqrt(weights[i]) * (excess - shifts[i]);
      setShift(i, excess);
    }
    violation = Vectors.norm(moves);
  }
}
