package org.simplebilevel.algorithms.auto;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.simplebilevel.spi.ability.RowLoss;

/**
 * Drives the rows of Ax into intervals, to rounding, with x in a box. How fast that goes measures
 * the conditioning: a small singular value would leave a residual that no longer falls.
 */
final class Feasibility {
  private static final double ROUNDING = 8 * Doubles.EPSILON;
  private static final double NEAR_ROUNDING = 30;
  private static final double TELLING_REDUCTION = 1e3;
  private static final int PATIENCE = 500;
  private static final int PATIENCE_NEAR_ROUNDING = 10;

  private final ScaledFista fista;
  private final double reached;
  private final double reduction;
  private final double floor;
  private boolean met;

  /**
   * Runs from a start until the residual is at rounding level or has stopped falling.
   *
   * @param magnitude the weighted norm of the intervals' ends, or of what was summed to give them
   * @param patience how many steps it may take to halve the residual
   */
  Feasibility(ScaledFista fista, double magnitude, long patience) {
    this.fista = fista;
    fista.step();
    double initial = distance();
    double best = initial;
    long bestAt = 0;
    while (distance() > floor(magnitude) && fista.count() - bestAt < Math.max(PATIENCE, patience)) {
      if (distance() <= 4 * floor(magnitude) && fista.count() - bestAt > PATIENCE_NEAR_ROUNDING) {
        break;
      }
      fista.step();
      if (distance() < best / 2) {
        best = distance();
        bestAt = fista.count();
      }
    }
    floor = floor(magnitude);
    met = distance() <= NEAR_ROUNDING * floor;
    reached = Math.max(distance(), floor / 4);
    reduction = reached > 0 ? initial / reached : 1;
  }

  /** Measures the conditioning of weighted rows on some coordinates, from a random start. */
  static Feasibility probe(
      ScaledOperator a, double[] weights, double curvature, IntPredicate free, long patience) {
    int n = a.norms.length;
    double[] reach = Doubles.of(n, j -> free.test(j) ? Double.POSITIVE_INFINITY : 0);
    Penalty box = Penalty.box(Doubles.of(n, j -> -reach[j]), reach);
    SplittableRandom random = new SplittableRandom(1);
    double[] start = Doubles.of(n, j -> (random.nextDouble() - 0.5) / a.norms[j]);
    double[] zeros = new double[a.rows()];
    ScaledFista fista =
        new ScaledFista(a, new IntervalDistance(zeros, zeros, weights), curvature, box, start);
    double size = Doubles.weightedNorm(a.norms, fista.point());
    Feasibility probe = new Feasibility(fista, Math.sqrt(curvature) * size, patience);
    if (probe.met && probe.distance() > probe.floor) {
      double[] left = a.times(fista.point());
      RowLoss misfit = new IntervalDistance(left, left, weights);
      probe.met = probe.removes(new ScaledFista(a, misfit, fista.curvature(), box, new double[n]));
    }
    return probe;
  }

  /**
   * Steps that are lost beside the point leave a residual, and so does a faint singular value. A
   * fit of that residual from 0 removes only the first kind.
   */
  private boolean removes(ScaledFista refit) {
    do {
      refit.step();
    } while (distanceOf(refit) > floor && refit.count() < fista.count());
    return distanceOf(refit) <= floor;
  }

  boolean isMet() {
    return met;
  }

  double[] point() {
    return fista.point();
  }

  /**
   * Returns whether the residual fell so far that {@link #condition()} means something, and no
   * faint singular value is behind what is left.
   */
  boolean showsCondition() {
    return reduction >= TELLING_REDUCTION && distance() <= floor;
  }

  /** Bounds the condition number by the steps that each factor e in the residual took. */
  double condition() {
    return 2 + 2 * fista.count() / Math.log(Math.max(Math.E, reduction));
  }

  /** Returns the residual that is left, in units of the scaled columns. */
  double scaledResidual() {
    return reached / Math.sqrt(fista.curvature());
  }

  private double distance() {
    return distanceOf(fista);
  }

  private static double distanceOf(ScaledFista fit) {
    return Math.sqrt(2 * fit.value());
  }

  private double floor(double magnitude) {
    return ROUNDING * (fista.size() + magnitude);
  }
}
