package org.simplebilevel.algorithms.continuation;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.step.Fista;
import org.simplebilevel.operators.step.NotedIteration;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.Vectors;

/** Alternates between stages of the path and trials of its limit. */
final class ContinuationRun extends NotedIteration {
  private static final int BATCH = 20;
  private static final int MOST_STAGES = 80;
  private static final int FIRST_RETREAT = 512;
  private static final int MOST_RETREATS = 12;
  private static final int SHORTEST_TRIAL = 4000;

  /** A finer tolerance is reached by way of this one, so that a run that fails has an accuracy. */
  private static final double FIRST_GOAL = 1e-6;

  /** The early path says too little for a looser goal. */
  private static final double LOOSEST_GOAL = 1e-4;

  /** Stages are solved this much better than the goal. */
  private static final double MARGIN = 1e-2;

  /** A limit that is this small beside the path is the origin. */
  private static final double NEGLIGIBLE = 1e-10;

  private final SolveRequest request;
  private final Regularized problem;
  private final RegularizationPath path;
  private final Fista fista;
  private final Misfit misfit;
  private final BlindSpot blindSpot;
  private final FaintDirection faintDirection;
  private final int patience;
  private final double[] point;
  private final double[] scratch;
  private double weight;
  private double goal;
  private int retreats;
  private double checkedLength;
  private double growth;
  private boolean atRoundingLimit;
  private @Nullable Trial trial;
  private boolean atOrigin;
  private double unit;
  private double claim;
  private Accuracy accuracy = Accuracy.UNKNOWN;
  private Optional<Stop> finished = Optional.empty();

  ContinuationRun(SolveRequest request, double firstWeight, int patience) {
    super(false);
    this.request = request;
    this.patience = patience;
    weight = notes.detail("weight", firstWeight);
    goal = Math.min(LOOSEST_GOAL, Math.max(FIRST_GOAL, request.tolerance()));
    point = request.start();
    problem = new Regularized(request.problem(), notes);
    scratch = problem.embed(point);
    path = new RegularizationPath(scratch.length);
    fista = new Fista(problem, scratch, weight);
    misfit = new Misfit(request);
    blindSpot = new BlindSpot(request.problem());
    faintDirection = new FaintDirection(request);
  }

  @Override
  public void step() {
    boolean ended = finished.isPresent();
    for (int i = 0; i < BATCH && !ended && (i == 0 || !request.isCancelled()); i++) {
      ended = trial == null ? stepStage() : stepTrial(trial);
    }
  }

  /** Returns whether the stage ended. */
  private boolean stepStage() {
    fista.step();
    if (path.stages() == 0) {
      Steps.copy(fista.point(), point);
    }
    measureGrowth();
    if (path.stages() == 0 && retreats < MOST_RETREATS && growth > 2) {
      // An outer function without a minimizer can outweigh a loss that grows only linearly.
      retreats++;
      weight = notes.detail("weight", weight * RegularizationPath.RATIO);
      fista.restart(problem.embed(request.start()), weight);
    } else if (fista.isLost()) {
      giveUp(Obstacle.OUT_OF_RANGE);
    } else if (fista.isWithin(MARGIN * Math.min(goal, request.tolerance()))
        || fista.isExhausted()) {
      endStage();
    } else if (fista.count() >= patience) {
      giveUp(whyUnsolved());
    } else {
      return false;
    }
    return true;
  }

  /** Keeps the factor by which the point's length grew while the number of steps last doubled. */
  private void measureGrowth() {
    if (Long.bitCount(fista.count()) == 1) {
      double length = Vectors.norm(fista.point());
      growth = fista.count() >= FIRST_RETREAT ? length / checkedLength : 1;
      checkedLength = length;
    }
  }

  private Obstacle whyUnsolved() {
    // Momentum alone gives a factor of 4. More means that the steps lengthen, for want of
    // curvature.
    if (growth > 8) {
      return Obstacle.NO_MINIMIZER;
    }
    return path.steadyStages() > 2 ? Obstacle.STILL_GROWING : Obstacle.TOO_SLOW;
  }

  private void endStage() {
    double modulus = modulus();
    path.add(fista.point(), fista.errorBound(modulus));
    notes.detail("stages", Integer.toString(path.stages()));
    notes.detail("last-weight", weight);
    if (accuracy.basis() == Accuracy.Basis.UNKNOWN) {
      reportLimit();
    }
    double length = Vectors.norm(path.limit());
    double noise = fista.rounding() / (fista.stepSize() * modulus);
    double reach = Math.max(path.longest(), fista.rounding() / Math.ulp(1.0));
    atOrigin = length <= path.error() && path.error() <= NEGLIGIBLE * reach;
    unit = atOrigin ? reach : length;
    atRoundingLimit = length > path.error() && noise > goal * length && noise > path.change();
    double allowed = (atOrigin ? Math.min(goal, NEGLIGIBLE) : goal) * unit;
    if (path.error() <= allowed) {
      long steps = Math.min(patience, SHORTEST_TRIAL + 8 * fista.count());
      // No more is claimed than the trial resolves. Rounding hides a turn of the path from it once
      // the way that remains is as short as the noise, which grows as that way shrinks.
      double precision =
          Math.min(allowed / 2, Math.max(path.error(), request.tolerance() * unit / 2));
      double hiddenTurn = 4 * Math.sqrt(noise) * Math.sqrt(path.remaining());
      claim = Math.max(Math.max(path.error(), precision), MARGIN * hiddenTurn);
      trial = new Trial(path, fista, weight, modulus, allowed, precision, steps);
    } else {
      nextStage();
    }
  }

  /** Returns the strong convexity of this stage; where none is declared, a cautious guess. */
  private double modulus() {
    double declared = problem.strongConvexity(weight);
    if (Scales.outerStrongConvexity(request.problem()) > 0) {
      return declared;
    }
    double[] x = Arrays.copyOf(fista.point(), point.length);
    double curvature =
        Vectors.norm(x) > 0
            ? Scales.outerCurvature(request.problem(), x)
            : Scales.outerCurvature(request.problem());
    return declared + MARGIN * weight * curvature;
  }

  /** Returns whether the trial ended. */
  private boolean stepTrial(Trial current) {
    Trial.Verdict verdict = current.step();
    if (verdict == Trial.Verdict.OPEN) {
      return false;
    }
    trial = null;
    if (verdict == Trial.Verdict.PASSED) {
      Optional<Obstacle> doubt = doubtAbout(Arrays.copyOf(fista.point(), point.length));
      if (doubt.isPresent()) {
        giveUp(doubt.get());
        return true;
      }
      accept(Math.max(claim, current.deviation()));
    }
    nextStage();
    return true;
  }

  /** Returns why a point at which the steps have come to rest may still be no minimizer. */
  private Optional<Obstacle> doubtAbout(double[] x) {
    if (!atOrigin && misfit.mayHideAMove(x, fista.stepSize(), claim)) {
      return Optional.of(Obstacle.HIDDEN_MOVE);
    } else if (blindSpot.hasUnevenScales(x)) {
      return Optional.of(Obstacle.UNEVEN_SCALES);
    } else if (blindSpot.findsALowerPoint(x, fista.stepSize(), claim)) {
      return Optional.of(Obstacle.LOWER_POINT);
    }
    return !atOrigin && faintDirection.existsAt(x, fista.stepSize())
        ? Optional.of(Obstacle.FAINT_DIRECTION)
        : Optional.empty();
  }

  private void accept(double error) {
    accuracy = new Accuracy(error == 0 ? 0 : error / unit, Accuracy.Basis.ESTIMATE);
    if (atOrigin) {
      Arrays.fill(scratch, 0);
      report(scratch);
    } else {
      reportLimit();
    }
    // A stopping rule may ask for more than the tolerance, so the run can go on.
    double finer = MARGIN * accuracy.value();
    goal = accuracy.isWithin(request.tolerance()) ? finer : Math.max(finer, request.tolerance());
    atRoundingLimit = atOrigin || goal < Math.ulp(1.0);
  }

  private void nextStage() {
    if (atRoundingLimit) {
      giveUp(Obstacle.UNCONFIRMED);
    } else if (path.stages() >= MOST_STAGES) {
      giveUp(path.steadyStages() > MOST_STAGES / 4 ? Obstacle.NO_MINIMIZER : Obstacle.UNCONFIRMED);
    } else {
      weight *= RegularizationPath.RATIO;
      path.predict(RegularizationPath.RATIO, scratch);
      fista.restart(scratch, weight);
    }
  }

  private void giveUp(Obstacle obstacle) {
    if (accuracy.isWithin(request.tolerance())) {
      finished = Optional.of(Stop.because("no better estimate of the solution can be confirmed"));
    } else {
      boolean hasEstimate = accuracy.basis() != Accuracy.Basis.UNKNOWN;
      finished = Optional.of((hasEstimate ? Obstacle.TOO_FINE : obstacle).report(notes));
    }
  }

  private void reportLimit() {
    // Until the path settles, its last point is a safer answer than an extrapolation.
    path.predict(path.error() < Double.POSITIVE_INFINITY ? 0 : 1, scratch);
    report(scratch);
  }

  /** A prox with a vanishing step brings an extrapolated point back into the domain. */
  private void report(double[] candidate) {
    problem.prox(candidate, Math.ulp(1.0) * fista.stepSize(), weight, candidate);
    Steps.copy(candidate, point);
  }

  @Override
  public double[] point() {
    return point;
  }

  @Override
  public Accuracy accuracy() {
    return accuracy;
  }

  @Override
  public Optional<Stop> finished() {
    return finished;
  }

  @Override
  public long extraGradientEvaluations() {
    return misfit.products() + blindSpot.products() + faintDirection.products();
  }
}
