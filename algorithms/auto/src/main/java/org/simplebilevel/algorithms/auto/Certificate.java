package org.simplebilevel.algorithms.auto;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.RowLoss;

/**
 * Checks a point and multipliers against the optimality conditions of h over a {@link SolutionSet}.
 * The point is first made feasible to rounding without leaving its face. It then solves exactly the
 * problem with h tilted by the stationarity residual e, and so lies within {@code ‖e‖/sigma} of the
 * solution. Where sigma is 0, the multipliers too are corrected, until e is at rounding level.
 */
final class Certificate {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final ScaledOperator operator;
  private final SolutionSet set;
  private final Outer outer;
  private final Penalty penalty;
  private final double[] weights;

  Certificate(ScaledOperator operator, SolutionSet set, Outer outer, double[] weights) {
    this.operator = operator;
    this.set = set;
    this.outer = outer;
    this.penalty = outer.penalty().within(set.lower, set.upper);
    this.weights = weights;
  }

  /** Returns the feasible point with its error, or empty if the conditions cannot be met here. */
  Optional<Estimate> check(double[] x, double[] multipliers, double curvature, long patience) {
    Penalty face = faceOf(x);
    // A row with a multiplier must end at the edge of its interval.
    double[] lower =
        Doubles.of(weights.length, i -> multipliers[i] > 0 ? set.rowUpper[i] : set.rowLower[i]);
    double[] upper =
        Doubles.of(weights.length, i -> multipliers[i] < 0 ? set.rowLower[i] : set.rowUpper[i]);
    RowLoss distance = new IntervalDistance(lower, upper, weights);
    Feasibility feasible =
        new Feasibility(new ScaledFista(operator, distance, curvature, face, x), 0, patience);
    if (!feasible.isMet()) {
      return Optional.empty();
    }
    double[] point = feasible.point();
    IntPredicate free = j -> face.lower[j] < face.upper[j];
    double[] held = Doubles.of(weights.length, i -> lower[i] == upper[i] ? weights[i] : 0);
    Feasibility measure =
        feasible.showsCondition()
            ? feasible
            : Feasibility.probe(operator, held, curvature, free, patience);
    boolean strong = outer.strongConvexity() > 0;
    if (!measure.isMet()
        || (!strong && !isStationary(point, multipliers, lower, upper, patience))) {
      return Optional.empty();
    }
    double rounding = measure.condition() * feasible.scaledResidual() * unscaling(operator, free);
    if (!strong) {
      return Optional.of(new Estimate(point, rounding));
    }
    double spread = (outer.lipschitz() + Doubles.max(penalty.l2)) / outer.strongConvexity();
    return Optional.of(
        new Estimate(point, stationarityError(point, multipliers) + rounding * Math.sqrt(spread)));
  }

  /** Returns what turns the norm of an error in the scaled coordinates into one in x. */
  static double unscaling(ScaledOperator operator, IntPredicate free) {
    int[] coordinates = Doubles.indices(operator.norms.length, free);
    double[] inverse = Doubles.of(coordinates.length, k -> 1 / operator.norms[coordinates[k]]);
    return Vectors.norm(inverse) / Math.sqrt(Math.max(1, coordinates.length));
  }

  /** Returns {@code ‖e‖/sigma}. */
  double stationarityError(double[] x, double[] multipliers) {
    double[] pull = operator.transposedTimes(multipliers);
    IntervalDistance balance = balance(x, new double[x.length]);
    return Vectors.norm(Doubles.of(x.length, j -> balance.excess(j, pull[j])))
        / outer.strongConvexity();
  }

  /** Returns the intervals in which {@code A' multipliers} balances the subgradients of h. */
  private IntervalDistance balance(double[] x, double[] coordinateWeights) {
    double[] gradient = outer.gradient(x);
    return new IntervalDistance(
        Doubles.of(x.length, j -> -gradient[j] - slope(j, x[j], 1)),
        Doubles.of(x.length, j -> -gradient[j] - slope(j, x[j], -1)),
        coordinateWeights);
  }

  private double slope(int j, double value, int side) {
    if (side > 0 ? value >= penalty.upper[j] : value <= penalty.lower[j]) {
      return side * INFINITY;
    }
    return penalty.l1[j] * (value == 0 ? side : Math.signum(value));
  }

  private boolean isStationary(
      double[] x, double[] multipliers, double[] lower, double[] upper, long patience) {
    double[] coordinateWeights = Doubles.of(x.length, j -> Math.pow(operator.norms[j], -2));
    Penalty signs =
        Penalty.box(
            Doubles.of(lower.length, i -> upper[i] == set.rowLower[i] ? -INFINITY : 0),
            Doubles.of(lower.length, i -> lower[i] == set.rowUpper[i] ? INFINITY : 0));
    ScaledOperator transposed = operator.transposed(weights);
    double curvature = transposed.curvature(coordinateWeights);
    double magnitude =
        outer.scaleAt(x) * Vectors.norm(Doubles.of(x.length, j -> x[j] / operator.norms[j]));
    ScaledFista fista =
        new ScaledFista(transposed, balance(x, coordinateWeights), curvature, signs, multipliers);
    return new Feasibility(fista, magnitude, patience).isMet();
  }

  /** Returns the box that keeps each coordinate on its kink, or between the same two kinks. */
  private Penalty faceOf(double[] x) {
    Penalty face = new Penalty(x.length);
    for (int j = 0; j < x.length; j++) {
      PiecewiseLinear term = penalty.linearPart(j);
      face.lower[j] = term.isKink(x[j]) ? x[j] : term.nextKink(x[j], -1);
      face.upper[j] = term.isKink(x[j]) ? x[j] : term.nextKink(x[j], 1);
    }
    return face;
  }
}
