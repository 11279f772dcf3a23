package org.simplebilevel.algorithms.continuation;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LossOfProduct;

/**
 * Looks for reasons to distrust a point at which gradient steps have come to rest. A step moves a
 * coordinate in proportion to its column, so beside a far larger column it is lost to rounding
 * however wrong the coordinate is: a timestamp next to an intercept does that.
 */
final class BlindSpot {
  private static final int PROBES = 8;
  private static final double WIDEST_SCALES = 1e4;
  private static final int MOST_STEPS = 200;
  private static final int SHORTENINGS = 12;
  private static final double CLEAR_DECREASE = 1e-9;

  private final BilevelProblem problem;
  private final Optional<LossOfProduct> parts;
  private long products;

  BlindSpot(BilevelProblem problem) {
    this.problem = problem;
    this.parts = problem.loss().ability(LossOfProduct.class);
  }

  /** Returns the pairs of products with A and A' so far. */
  long products() {
    return products;
  }

  /** Returns whether f reacts to some coordinates far less than to others, but not never. */
  boolean hasUnevenScales(double[] x) {
    SplittableRandom random = new SplittableRandom(0);
    double[] scales = new double[x.length];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] reaction = reaction(x, random);
      Arrays.setAll(scales, j -> Math.max(scales[j], Math.abs(reaction[j])));
    }
    double largest = Arrays.stream(scales).max().orElse(0);
    return Arrays.stream(scales).anyMatch(scale -> scale > 0 && scale * WIDEST_SCALES < largest);
  }

  private double[] reaction(double[] x, SplittableRandom random) {
    double[] reaction = new double[x.length];
    if (parts.isPresent()) {
      LinearOperator a = parts.get().operator();
      a.applyTransposed(random.doubles(a.rows(), -1, 1).toArray(), reaction);
      products++;
      return reaction;
    }
    double length = Vectors.norm(x) > 0 ? Vectors.norm(x) / Math.sqrt(x.length) : 1;
    double[] moved = new double[x.length];
    Arrays.setAll(moved, j -> x[j] + length * random.nextDouble(-1, 1));
    double[] before = new double[x.length];
    problem.loss().gradient(x, before);
    problem.loss().gradient(moved, reaction);
    Steps.combine(1, reaction, -1, before, reaction);
    return reaction;
  }

  /**
   * Returns whether f + g is clearly lower at a point more than the allowed distance away, on the
   * line that conjugate gradients find. They see singular values that gradient steps do not.
   */
  boolean findsALowerPoint(double[] x, double step, double allowed) {
    if (parts.isEmpty()) {
      return false;
    }
    double[] move = fitOfTheResidual(parts.get(), x);
    double here = problem.innerValue(x);
    double rounding = CLEAR_DECREASE * Math.abs(here) + 1e-24 * Vectors.dot(x, x) / step;
    double[] there = new double[x.length];
    for (int k = 0; k < SHORTENINGS; k++) {
      Steps.combine(1, x, -Math.pow(4, -k), move, there);
      problem.penalty().prox(there, Math.ulp(1.0) * step, there);
      if (Vectors.distance(there, x) > allowed && problem.innerValue(there) < here - rounding) {
        return true;
      }
    }
    return false;
  }

  private double[] fitOfTheResidual(LossOfProduct loss, double[] x) {
    ConjugateFit fit = ConjugateFit.ofResidual(loss, x);
    double norm = 0;
    for (int k = 0; k < Math.min(MOST_STEPS, 10L * x.length); k++) {
      products++;
      double slope = fit.measure();
      double gain = fit.aim();
      norm = Math.max(norm, gain);
      // A gain at rounding level is a null direction, along which a fit would be noise.
      if (!(gain > 1e-13 * norm) || slope <= 1e-15 * norm * fit.misfit()) {
        break;
      }
      fit.advance();
    }
    return fit.move();
  }
}
