package org.simplebilevel.algorithms.interiorpoint.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.route.Attempt;
import org.simplebilevel.algorithms.auto.route.Level;
import org.simplebilevel.algorithms.auto.route.Proposal;
import org.simplebilevel.algorithms.auto.route.RouteRequest;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.Barrier;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.Lengths;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.Pieces;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.ScaledCurve;
import org.simplebilevel.algorithms.interiorpoint.internal.cones.SecondOrder;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;

/** Mehrotra's predictor and corrector, from a start that need not be feasible. */
public final class PathFollowing implements Attempt {
  private static final int MOST_STEPS = 200;

  /** A run is over once so many steps have not halved its error. */
  private static final int PATIENCE = 15;

  private static final double NEAR = 1e-9;

  /** A step costs less than polishing a face that is named wrongly, so proposals come late. */
  private static final double FIRST_PROPOSAL = 1e-14;

  private static final double FIRST_ON_PIECES = 1e-12;

  private static final double BETWEEN_PROPOSALS = 1e-3;
  private static final double SMALLEST_ERROR = 1e-24;
  private static final double MOST_CENTRING = 0.9;
  private static final double BETWEEN_MARKS = 30;
  private static final double OUTGROWN = 100;
  private static final int MOST_WIDENINGS = 2;
  private static final double TO_THE_BOUNDARY = 0.99;

  /** On pieces alone the linear model is good, so a step that needs little centring goes nearer. */
  private static final double LEAST_GAP = 1e-4;

  /** The share of its right side that a solve may leave: on pieces alone, and otherwise. */
  private static final double PREDICTOR_GOAL = Kkt.ROUGH_GOAL;

  private static final double CORRECTOR_GOAL = 1e-6;
  static final double STRICT_GOAL = 1e-9;

  /** Until the barrier is this small, the corrector may be as rough as the predictor. */
  private static final double LEAST_ROUGH_BARRIER = 1e-4;

  /** Slopes this small, which fall faster than the barrier's root, are taken to end at 0. */
  private static final double VANISHING = 1e-3;

  /** A fit that is factorized in fewer operations is finished without a guess. */
  private static final double LEAST_GUESSED = 1e6;

  private final ConicForm form;
  private final Kkt kkt;

  private final List<Barrier> barriers = new ArrayList<>();

  private final double[] x;
  private final double[] y;
  private final double[] scales;
  private final boolean piecewise;
  private double[] offsets = new double[0];
  private double[] costs = new double[0];
  private double argumentUnit;
  private double slopeUnit;
  private int degree;
  private int widenings;
  private Pieces pieces = new Pieces(new ScaledCurve[0], new double[0]);
  private double barrierAtMark;
  private Kept best;
  private double leastError = Double.POSITIVE_INFINITY;
  private double proposedAt;
  private double mark = Double.POSITIVE_INFINITY;
  private int markedAt;
  private int steps;
  private boolean over;
  private boolean mayFitExactly;

  /** A point in the level's variables, with its slopes, and the pieces that have kept its face. */
  private static final class Kept {
    final double[] point;
    final double[] slopes;
    final Pieces pieces;

    Kept(double[] point, double[] slopes, Pieces pieces) {
      this.point = point;
      this.slopes = slopes;
      this.pieces = pieces;
    }
  }

  public PathFollowing(RouteRequest request, int threads) {
    form = new ConicForm(request.level());
    kkt = new Kkt(form.rows.toArray(Row[]::new), form.costs.length, threads, request::spend);
    piecewise = form.curves.stream().allMatch(PiecewiseCurve.class::isInstance);
    proposedAt = (piecewise ? FIRST_ON_PIECES : FIRST_PROPOSAL) / BETWEEN_PROPOSALS;
    mayFitExactly = piecewise && Doubles.max(form.costs) == 0 && isWideFit(request.level());
    Start start = new Start(form, kkt);
    x = start.x;
    y = new double[form.rows.size()];
    scales = Doubles.of(y.length, form.scales::get);
    begin(start.argumentUnit, start.slopeUnit);
    best = keep();
  }

  private static boolean isWideFit(Level level) {
    double rows = level.blocks().isEmpty() ? 0 : level.blocks().get(0).rows();
    return level.depth().orElse(-1) == 0
        && rows < level.problem().dimension()
        && rows * level.entries() > LEAST_GUESSED;
  }

  /** Puts all slacks and multipliers at about 1, in the given units. */
  private void begin(double arguments, double slopes) {
    argumentUnit = arguments;
    slopeUnit = slopes;
    offsets = Doubles.of(y.length, r -> form.offsets.get(r) / arguments);
    costs = Doubles.times(1 / slopes, form.costs);
    double[] values = values();
    @Nullable ScaledCurve[] curves = new ScaledCurve[y.length];
    for (int r = 0; r < y.length; r++) {
      Curve curve = form.curves.get(r);
      double scale = form.scales.get(r);
      curves[r] = curve == null ? null : ScaledCurve.of(curve, arguments / scale, slopes * scale);
    }
    barriers.clear();
    pieces = new Pieces(curves, values);
    barriers.add(pieces);
    barrierAtMark = 1;
    form.cones.forEach(cone -> barriers.add(new SecondOrder(cone[0], cone[1], values)));
    degree = Math.max(1, barriers.stream().mapToInt(Barrier::degree).sum());
    leastError = Double.POSITIVE_INFINITY;
    mark = Double.POSITIVE_INFINITY;
  }

  /** From a start that is far too small the steps only creep outward, so it is made anew. */
  private void widenIfOutgrown() {
    double size = Doubles.max(x);
    double slopes = Doubles.max(y);
    if (Math.max(size, slopes) > OUTGROWN
        && steps - markedAt > 1
        && leastError > NEAR
        && widenings++ < MOST_WIDENINGS) {
      double wider = size > Math.sqrt(OUTGROWN) ? OUTGROWN * size : 1;
      Arrays.setAll(x, j -> x[j] / wider);
      Arrays.fill(y, 0);
      begin(
          argumentUnit * wider, slopeUnit * (slopes > Math.sqrt(OUTGROWN) ? OUTGROWN * slopes : 1));
    }
  }

  @Override
  public Optional<Proposal> step() {
    widenIfOutgrown();
    double[] values = values();
    double[] gradient = kkt.transposedTimes(y);
    Doubles.add(1, costs, gradient);
    double mean = complementarity(Lengths.NONE);
    double residual = 0;
    for (Barrier barrier : barriers) {
      residual = Math.max(residual, barrier.residual(values, y));
    }
    double error =
        Math.max(residual, Doubles.max(gradient))
                / (1 + Math.max(Doubles.max(x), Doubles.max(y)) / 100)
            + mean;
    if (observe(error, mean)) {
      return Optional.of(proposal());
    }
    // Without slopes the fit is exact, and the next level can begin before this one is polished.
    if (mayFitExactly
        && error < VANISHING
        && Doubles.max(y) < Math.min(VANISHING, Math.sqrt(mean) / 10)) {
      mayFitExactly = false;
      return Optional.of(Proposal.of(best.point, new double[form.onLevel(y).length]));
    }
    if (mean < barrierAtMark / BETWEEN_MARKS) {
      pieces.mark();
      barrierAtMark = mean;
    }
    double[] compliances = new double[y.length];
    barriers.forEach(barrier -> barrier.linearize(compliances));
    kkt.factor(barriers, compliances);
    direction(values, gradient, new Barrier.Aim(0, 1, false), PREDICTOR_GOAL);
    double centring =
        mean > 0
            ? Math.min(
                MOST_CENTRING, Math.pow(complementarity(reach().atMost(Lengths.WHOLE)) / mean, 3))
            : 0;
    // Residuals that fell faster than the barrier would let the point drift along an unbounded
    // face.
    double goal = mean > LEAST_ROUGH_BARRIER ? PREDICTOR_GOAL : CORRECTOR_GOAL;
    double[][] step =
        direction(values, gradient, new Barrier.Aim(centring * mean, 1 - centring, true), goal);
    Lengths lengths = reach().times(shareOfReach(centring)).atMost(Lengths.WHOLE);
    Doubles.add(lengths.primal(), step[0], x);
    Doubles.add(lengths.dual(), step[1], y);
    barriers.forEach(barrier -> barrier.move(lengths));
    steps++;
    return Optional.empty();
  }

  /** Keeps the best point, and returns whether it is time to propose it. */
  private boolean observe(double error, double mean) {
    // At the residuals' rounding a smaller barrier still names the face better.
    if (error <= Math.max(leastError, 1e-13)) {
      leastError = Math.min(error, leastError);
      best = keep();
    }
    double progress = error < 1e-12 ? mean : error;
    if (progress < mark / 2) {
      mark = progress;
      markedAt = steps;
    }
    over =
        !Double.isFinite(error)
            || (leastError < NEAR && error > 1)
            || progress < SMALLEST_ERROR
            || steps >= MOST_STEPS
            || steps - markedAt >= (leastError < NEAR ? PATIENCE / 2 : PATIENCE);
    boolean due = over || progress < BETWEEN_PROPOSALS * proposedAt;
    proposedAt = due ? progress : proposedAt;
    return due;
  }

  private double[][] direction(double[] values, double[] gradient, Barrier.Aim aim, double goal) {
    double[] right = new double[y.length];
    barriers.forEach(barrier -> barrier.aim(values, y, aim, right));
    double[][] step =
        kkt.solve(Doubles.times(-aim.share(), gradient), right, piecewise ? goal : STRICT_GOAL);
    double[] valueSteps = kkt.times(step[0]);
    barriers.forEach(barrier -> barrier.follow(valueSteps, step[1]));
    return step;
  }

  private double shareOfReach(double centring) {
    return Math.max(TO_THE_BOUNDARY, piecewise ? 1 - Math.max(LEAST_GAP, Math.cbrt(centring)) : 0);
  }

  private Lengths reach() {
    Lengths reach = Lengths.ENDLESS;
    for (Barrier barrier : barriers) {
      reach = reach.atMost(barrier.reach());
    }
    return form.cones.isEmpty() ? reach : reach.together();
  }

  private double complementarity(Lengths lengths) {
    double sum = 0;
    for (Barrier barrier : barriers) {
      sum += barrier.complementarity(lengths);
    }
    return sum / degree;
  }

  private double[] values() {
    double[] values = kkt.times(x);
    Doubles.add(1, offsets, values);
    return values;
  }

  private Kept keep() {
    pieces.keep();
    return new Kept(
        form.point(x, argumentUnit), Doubles.times(scales, Doubles.times(slopeUnit, y)), pieces);
  }

  private Proposal proposal() {
    double[] slopes = best.slopes.clone();
    double[] arguments = Doubles.filled(y.length, Double.NaN);
    best.pieces.nameFaces(arguments, slopes);
    return Proposal.of(best.point, form.slopesOnLevel(slopes))
        .withArguments(form.onLevel(arguments));
  }

  @Override
  public double[] point() {
    return best.point;
  }

  @Override
  public boolean isOver() {
    return over;
  }
}
