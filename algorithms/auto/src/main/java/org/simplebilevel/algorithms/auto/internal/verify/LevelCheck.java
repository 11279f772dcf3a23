package org.simplebilevel.algorithms.auto.internal.verify;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.simplebilevel.algorithms.auto.internal.face.Linearization;
import org.simplebilevel.algorithms.auto.internal.face.Noise;
import org.simplebilevel.algorithms.auto.internal.face.Position;
import org.simplebilevel.algorithms.auto.internal.face.Step;
import org.simplebilevel.algorithms.auto.internal.face.Thresholds;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.model.Tilt;
import org.simplebilevel.algorithms.auto.internal.outcome.Diagnoses;
import org.simplebilevel.algorithms.auto.internal.outcome.Unsolved;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

/**
 * Checks one level at a point. Newton's steps on the point's own face lead to where the residuals
 * are rounding; every row must still be on its segment there. A tied row counts as free to leave
 * its kink.
 */
final class LevelCheck {
  private static final int MOST_STEPS = 12;
  private static final int MOST_LOOSENINGS = 5;

  private final double[] point;
  private final Position at;
  private final List<double[]> inherited;
  private Linearization system;
  private Noise noise;
  private double[] lastMove = new double[0];
  private final boolean holds;

  LevelCheck(
      Program level, double[] point, double[] slopes, List<double[]> inherited, boolean thorough) {
    this.point = point;
    this.inherited = inherited;
    at = new Position(level, point, slopes);
    system = Linearization.recalled(at, thorough);
    noise = settle();
    int loosenings = 0;
    while (loosenings < MOST_LOOSENINGS
        && (at.loosen(noise, Thresholds.TIE) || !system.stillFits(at))) {
      loosenings++;
      system = new Linearization(at, thorough);
      noise = settle();
    }
    holds =
        loosenings < MOST_LOOSENINGS
            && noise.covers(at.residuals(), Thresholds.RESIDUAL)
            && at.isOnGraph(spot -> !spot.isFlat(), noise, Thresholds.OVERSHOOT)
            && tellsFlatFromSloping()
            && system.resolvesAll();
  }

  /** Steps until only rounding is left or the steps stop shrinking, and returns the noise there. */
  private Noise settle() {
    step();
    if (!system.isIterative()) {
      step();
    }
    Noise found = new Noise(at, system, inherited);
    for (int steps = 0;
        steps < MOST_STEPS && !found.covers(at.residuals(), Thresholds.TIE);
        steps++) {
      double before = at.sizeOfVariables(lastMove);
      step();
      if (steps > 1 && !(at.sizeOfVariables(lastMove) < before)) {
        break;
      }
    }
    return found;
  }

  private void step() {
    Step step = system.solve(at.residuals().gaps, at.residuals().gradient);
    if (!step.isFinite()) {
      throw new Unsolved(Diagnoses.unfinished("check"));
    }
    at.move(step, 1, true);
    lastMove = step.variables;
  }

  /**
   * Pinned rows can carry slopes that cancel each other. If those are huge, their rounding swamps
   * the level's own slopes, and every direction passes for flat.
   */
  private boolean tellsFlatFromSloping() {
    if (system.isDefinite()) {
      return true;
    }
    double[] own = ownSlopes();
    double drive = at.sizeOfSlopes(own);
    if (drive == 0 || !(noise.alongFlats <= Thresholds.SWAMPED * drive)) {
      return drive == 0;
    }
    return system.isIterative()
        || Verifier.isLarge(at.program)
        || system.imbalance(at) <= Thresholds.BALANCED;
  }

  /**
   * Returns the share of the level's own slopes that tilted faces may hold in error. A tilt can
   * part two rows that say the same, and their huge slopes then block a free direction.
   */
  double heldByTilts() {
    double[] angles = Tilt.ofRows(at.program.heritage().tilts(), at.slope.length);
    double held = at.sizeOfSlopes(Doubles.times(angles, at.slope));
    double drive = held == 0 ? 0 : at.sizeOfSlopes(ownSlopes());
    return drive == 0 ? 0 : held / drive;
  }

  /** Returns whether the face is one point, and not only because a tilt has parted two rows. */
  boolean isSinglePoint() {
    if (!system.isDefinite()) {
      return false;
    }
    List<Tilt> tilts = noise.tilts(at);
    return tilts.isEmpty()
        || (Doubles.max(Tilt.ofRows(tilts, at.slope.length)) * system.condition()
                < Thresholds.DOUBTFUL_RANK
            && responseTo(tilts) < Thresholds.DOUBTFUL_RANK);
  }

  /**
   * Returns the share of a random move that tilts give back. The condition number misses a variable
   * that only a tilt holds, since it scales that variable's column up.
   */
  private double responseTo(List<Tilt> tilts) {
    SplittableRandom random = new SplittableRandom(0);
    double[] scales = at.program.columnScales();
    double[] move = Doubles.of(scales.length, j -> scales[j] * random.nextGaussian());
    double[] gaps = Tilt.passedOn(tilts, at.program.times(move), random);
    return at.sizeOfVariables(system.solve(gaps, new double[move.length]).variables)
        / at.sizeOfVariables(move);
  }

  /** Returns the sizes of the slopes of the level's own terms. */
  private double[] ownSlopes() {
    Program level = at.program;
    double[] own = new double[level.rows()];
    double[] hidden = at.hiddenSlopes();
    for (int r = level.heritage().rows(); r < own.length; r++) {
      Spot spot = at.spots[r];
      own[r] =
          spot == null
              ? Math.abs(at.slope[r])
              : Math.abs(
                  spot.isPinned() ? Segments.clamp(spot.curve, spot.segment, 0) : spot.slope);
      own[r] += hidden[r];
      if (level.curveOf(r) != null && at.compliance(r) > 0) {
        own[r] += at.residuals().gapNoise[r] / Doubles.EPSILON / at.compliance(r);
      }
    }
    return own;
  }

  /**
   * Returns whether the slopes are right. That is all that the next level needs: if it has a point,
   * that point is a minimizer.
   */
  boolean hasSlopes() {
    return holds;
  }

  /** Returns whether the point that the steps have reached is a minimizer too. */
  boolean hasMinimizer() {
    return holds && at.isOnGraph(Spot::isFlat, noise, Thresholds.OVERSHOOT);
  }

  Position position() {
    return at;
  }

  Linearization system() {
    return system;
  }

  Noise noise() {
    return noise;
  }

  /**
   * Returns the condition number of the face. Equilibration hides rows that are faint, so where the
   * noise in the data is known, their response to it counts too.
   */
  double condition() {
    Program level = at.program;
    if (level.problem().noiseNorm().isEmpty() || system.isIterative()) {
      return system.condition();
    }
    SplittableRandom random = new SplittableRandom(1);
    double[] errors =
        Doubles.of(level.rows(), r -> level.soleColumn(r) < 0 ? random.nextInt(2) * 2 - 1 : 0);
    double[] direction = Doubles.of(level.variables(), j -> random.nextGaussian());
    double norm =
        Vectors.norm(Doubles.times(errors, level.times(direction))) / Vectors.norm(direction);
    double[] response = system.solve(errors, new double[direction.length]).variables;
    return Math.max(system.condition(), norm * system.lengthOf(response));
  }

  Distance distance() {
    int unknowns = at.program.problem().dimension();
    double correction =
        Vectors.norm(Doubles.of(unknowns, j -> (at.x[j] - point[j]) + at.remainder[j]));

    // An iterative check may end after one step, which the residuals have then confirmed.
    double unsettled = system.isIterative() ? 0 : system.lengthOf(lastMove);
    if (system.isIterative() || Verifier.isLarge(at.program)) {
      return new Distance(correction + unsettled, noiseLength());
    }
    Neighbours near = new Neighbours(at, noise, inherited);
    return new Distance(
        correction + unsettled + near.moveAfterOvershoots(),
        DoubleStream.of(
                noiseLength(),
                near.noiseOffTiedKinks(),
                near.moveAcrossLenses(system),
                system.isDefinite() ? 0 : near.noiseOnTouchedEdges())
            .max()
            .orElseThrow());
  }

  double noiseLength() {
    return noise.length(system);
  }
}
