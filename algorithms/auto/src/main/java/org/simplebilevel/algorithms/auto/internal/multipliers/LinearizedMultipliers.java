package org.simplebilevel.algorithms.auto.internal.multipliers;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.separable.Outer;
import org.simplebilevel.algorithms.auto.internal.separable.Penalty;
import org.simplebilevel.algorithms.auto.internal.separable.SolutionSet;
import org.simplebilevel.algorithms.auto.route.Attempt;
import org.simplebilevel.algorithms.auto.route.Proposal;
import org.simplebilevel.algorithms.auto.route.RouteRequest;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LossOfProduct;

/**
 * The method of multipliers with rounds of one gradient step, so that a single pass over A moves
 * both the point and the multipliers. For a well-conditioned h it takes a third of the passes of
 * {@link OuterMultipliers}, which takes over as soon as the point lags.
 */
public final class LinearizedMultipliers implements Attempt {
  private static final int STEPS_IN_BATCH = 4;

  /** The steps are stable above 3/4 of the rows' curvature and 1/2 of that of h. */
  private static final double OF_ROWS = 0.8;

  private static final double OF_OUTER = 0.55;

  /** The error should fall by {@link #WANTED_FALL} in this many steps over the share. */
  private static final double WINDOW = 12;

  private static final double WANTED_FALL = 0.25;
  private static final double LEAST_SHARE = 1e-3;
  private static final int MOST_SLOW_WINDOWS = 2;

  /** A shorter step, as a share of the point, says nothing of the curvature. */
  private static final double RELIABLE_MOVE = 1e-11;

  private final ScaledOperator operator;
  private final SolutionSet set;
  private final Outer outer;
  private final Penalty penalty;
  private final double tolerance;
  private final boolean onlyBounds;
  private final double modulus;
  private final double[] weights;
  private final Leaps leaps;
  private final double[] x;
  private final double[] lastStart;
  private final double[] shifts;
  private final double[] slopes;
  private final double[] gradient;
  private final double[] outerGradient;
  private double[] z;
  private double[] lastZ;
  private double curvature;
  private double weight;
  private double share = 1;
  private double violation;
  private double move;
  private double leftover;
  private double size;
  private double mark = Double.POSITIVE_INFINITY;
  private double nextAttempt = Double.POSITIVE_INFINITY;
  private int stepsInWindow;
  private int slowWindows;
  private @Nullable OuterMultipliers successor;

  private LinearizedMultipliers(
      ScaledOperator operator, SolutionSet set, Outer outer, double tolerance) {
    this.operator = operator;
    this.set = set;
    this.outer = outer;
    this.tolerance = tolerance;
    penalty = OuterMultipliers.penaltyOn(set, outer);
    onlyBounds = !penalty.hasL1() && Doubles.max(penalty.l2) == 0;
    modulus = outer.strongConvexity();
    weights = operator.rowWeights();
    curvature = operator.curvature(weights);
    weight = curvature * Math.pow(Doubles.typical(operator.norms), 2) / outer.scaleAt(set.member);
    x = penalty.clamped(set.member);
    gradient = new double[x.length];
    outerGradient = new double[x.length];
    shifts = new double[weights.length];
    slopes = new double[weights.length];
    z = new double[weights.length];
    lastZ = new double[weights.length];
    lastStart = x.clone();
    double ofOuter = OF_OUTER * weight * outer.lipschitz();
    double[] norms = operator.norms;
    leaps =
        new Leaps(
            x,
            Doubles.of(x.length, j -> OF_ROWS * curvature * norms[j] * norms[j] + ofOuter),
            weights);
  }

  /** Starts on the outer level of a separable problem, with full rounds if h needs them. */
  public static Attempt attempt(RouteRequest request) {
    LossOfProduct loss =
        request.level().problem().loss().ability(LossOfProduct.class).orElseThrow();
    ScaledOperator operator = ScaledOperator.of(loss.operator(), request::spend);
    SolutionSet set = SolutionSet.of(request.level(), request.start());
    Outer outer = Outer.of(request.level().problem());
    return outer.strongConvexity() > 0 && (outer.smooth().isEmpty() || outer.lipschitz() > 0)
        ? new LinearizedMultipliers(operator, set, outer, request.tolerance())
        : new OuterMultipliers(operator, set, outer, request.tolerance());
  }

  @Override
  public Optional<Proposal> step() {
    if (successor != null) {
      return successor.step();
    }
    for (int step = 0; step < STEPS_IN_BATCH; step++) {
      moveMultipliers();
      movePoint();
      leaps.after(x, shifts);
    }
    double unrest = unrest();
    Optional<Proposal> proposal = Optional.empty();
    if (unrest < Math.min(nextAttempt, tolerance / 2)) {
      nextAttempt = unrest / 10;
      proposal = Optional.of(Proposal.of(x, Doubles.times(1 / weight, slopes)));
    }
    adaptWeight();
    if (!Vectors.isFinite(x) || !Vectors.isFinite(shifts)) {
      successor = new OuterMultipliers(operator, set, outer, tolerance);
    } else if (slowWindows >= MOST_SLOW_WINDOWS || share < LEAST_SHARE) {
      successor = new OuterMultipliers(operator, set.withMember(x), outer, tolerance);
      successor.resume(Doubles.times(1 / weight, Doubles.times(weights, shifts)), share);
    }
    return proposal;
  }

  private double excess(int row, double product) {
    return IntervalDistance.excess(
        product + leaps.shifts[row], set.rowLower[row], set.rowUpper[row]);
  }

  private void moveMultipliers() {
    double[] older = lastZ;
    lastZ = z;
    z = older;
    double[] before = leaps.shifts;
    operator.bothProducts(
        leaps.point,
        (i, product) -> weights[i] * (2 * excess(i, product) - before[i]),
        z,
        gradient);
    double changes = 0;
    double stretch = 0;
    for (int i = 0; i < z.length; i++) {
      double shift = excess(i, z[i]);
      slopes[i] = weights[i] * (2 * shift - before[i]);
      changes += weights[i] * (shift - before[i]) * (shift - before[i]);
      stretch += weights[i] * (z[i] - lastZ[i]) * (z[i] - lastZ[i]);
      shifts[i] = shift;
    }
    violation = Math.sqrt(changes);
    double leap = leapOfPoint();
    if (leap > RELIABLE_MOVE * size) {
      curvature = Math.max(curvature, stretch / leap / leap);
    }
  }

  /** Returns how far this step's beginning is from that of the last, in the scaled columns. */
  private double leapOfPoint() {
    double[] start = leaps.point;
    double[] norms = operator.norms;
    for (int j = 0; j < start.length; j++) {
      lastStart[j] = norms[j] * (start[j] - lastStart[j]);
    }
    double leap = Vectors.norm(lastStart);
    System.arraycopy(start, 0, lastStart, 0, start.length);
    return leap;
  }

  private void movePoint() {
    double[] start = leaps.point;
    outer.smooth().ifPresent(h -> h.gradient(start, outerGradient));
    double ofRows = OF_ROWS * curvature;
    double ofOuter = OF_OUTER * weight * outer.lipschitz();
    descend(ofRows, ofOuter);
    double[] norms = operator.norms;
    double moves = 0;
    double sizes = 0;
    double left = 0;
    double inverse = 1 / weight;
    for (int j = 0; j < x.length; j++) {
      double next = gradient[j];
      double change = next - start[j];
      double force = (ofRows * norms[j] * norms[j] + ofOuter) * change * inverse;
      moves += (norms[j] * change) * (norms[j] * change);
      sizes += (norms[j] * next) * (norms[j] * next);
      left += force * force;
      x[j] = next;
    }
    move = Math.sqrt(moves);
    size = Math.sqrt(sizes);
    leftover = Math.sqrt(left);
  }

  /**
   * Overwrites the gradient with the next point, in loops that are short enough to be vectorized.
   */
  private void descend(double ofRows, double ofOuter) {
    double[] norms = operator.norms;
    double[] start = leaps.point;
    double[] next = gradient;
    double factor = weight;
    Doubles.add(factor, outerGradient, next);
    if (onlyBounds) {
      for (int j = 0; j < next.length; j++) {
        next[j] = start[j] - next[j] / (ofRows * norms[j] * norms[j] + ofOuter);
      }
    } else {
      for (int j = 0; j < next.length; j++) {
        double stiffness = ofRows * norms[j] * norms[j] + ofOuter;
        double pull = stiffness * start[j] - next[j];
        double threshold = factor * penalty.l1[j];
        next[j] =
            (pull - Math.max(-threshold, Math.min(threshold, pull)))
                / (stiffness + factor * penalty.l2[j]);
      }
    }
    double[] lower = penalty.lower;
    double[] upper = penalty.upper;
    for (int j = 0; j < next.length; j++) {
      next[j] = Math.max(lower[j], Math.min(upper[j], next[j]));
    }
  }

  /**
   * Estimates the relative distance that a check will find. The share that keeps pace is about four
   * times the least singular value, and mending the violation tilts h too.
   */
  private double unrest() {
    double tilt = 1 + outer.lipschitz() / modulus / 2;
    return (violation == 0 ? 0 : violation / size * 4 / share * tilt)
        + (leftover == 0 ? 0 : leftover / modulus / Vectors.norm(x));
  }

  /** A smaller weight speeds the multipliers up and slows the point down, so it falls on demand. */
  private void adaptWeight() {
    stepsInWindow += STEPS_IN_BATCH;
    if (stepsInWindow < WINDOW / share) {
      return;
    }
    stepsInWindow = 0;
    double stride = Math.sqrt(curvature) * move;
    double error = Math.hypot(violation, stride);
    boolean lagging = !(error < WANTED_FALL * mark);
    mark = error;
    if (lagging && violation > stride && violation > RELIABLE_MOVE * size) {
      share /= 2;
      weight /= 2;
      Doubles.add(-0.5, shifts, shifts);
      leaps.restart(x, shifts);
      mark = Double.POSITIVE_INFINITY;
    } else {
      slowWindows = lagging ? slowWindows + 1 : 0;
    }
  }

  @Override
  public double[] point() {
    return successor == null ? x : successor.point();
  }

  @Override
  public boolean isOver() {
    return successor != null && successor.isOver();
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return successor == null ? List.of() : successor.diagnoses();
  }
}
