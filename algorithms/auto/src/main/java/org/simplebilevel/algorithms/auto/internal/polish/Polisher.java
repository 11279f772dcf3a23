package org.simplebilevel.algorithms.auto.internal.polish;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.face.Linearization;
import org.simplebilevel.algorithms.auto.internal.face.Noise;
import org.simplebilevel.algorithms.auto.internal.face.Position;
import org.simplebilevel.algorithms.auto.internal.face.Residuals;
import org.simplebilevel.algorithms.auto.internal.face.Step;
import org.simplebilevel.algorithms.auto.internal.face.Thresholds;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.operators.internal.Doubles;

/**
 * Follows a position to a minimizer. Every row stays on the graph of its slopes, while Newton's
 * steps remove the residuals; a row that reaches the end of its segment goes on to the next. Where
 * the equations have no solution, it moves along the ray that shows why. No step depends on a
 * scale.
 */
public final class Polisher {
  /**
   * An error of the solves, relative to their right side, that no left-over part is judged below.
   */
  private static final double SOLVE_ERROR = 1e-7;

  /** The same after a step of no length, when a small left-over part may be what is in the way. */
  private static final double LEAST_SOLVE_ERROR = 1e-13;

  /** Entries of a ray that are this small beside its largest are its rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  /**
   * A cell is pushed this far past the end of a segment, so that its new frame has passed it too.
   */
  private static final double OVERRUN = 1.001;

  /**
   * A slope that a step cuts to this share of its distance from a flat piece is taken to reach it.
   */
  private static final double FADED = 1e-3;

  /** A step of this share of the point leaves only rounding of a curved graph's second order. */
  private static final double NEARLY_LINEAR = 1e-8;

  /** Steps on cells that let the point or its slopes grow this much have lost their way. */
  private static final double ASTRAY = 1e4;

  private static final double INHERITED_SLACK = 1e4;
  private static final int MOST_STEPS_ON_A_FACE = 60;
  private static final int LONG_STANDSTILL = 10;
  private static final int MOST_IDLE_STEPS = 4;
  private static final int MOST_HALVINGS = 60;

  private final Position at;
  private final Program program;
  private final List<double[]> inherited;
  private final boolean thorough;
  private final double firstSize;
  private Linearization system;
  private Noise noise;
  private boolean stuck;
  private boolean careful;
  private double lastMove = Double.POSITIVE_INFINITY;
  private int idleSteps;

  private enum Outcome {
    CROSSED,
    MOVED,
    SETTLED,
    FAILED
  }

  /**
   * Starts at a position, which it will move.
   *
   * @param inherited the noise of the level before
   */
  public Polisher(Position at, List<double[]> inherited, boolean thorough) {
    this.at = at;
    this.program = at.program;
    this.inherited = inherited;
    this.thorough = thorough;
    system = new Linearization(at, thorough);
    firstSize = at.magnitude();
    if (at.isPiecewise() && !system.isIterative()) {
      stepWithinFace(at, system);
    }
    noise = new Noise(at, system, inherited);
    if (flatten(fading(new Step(program.variables(), program.rows())))) {
      system = new Linearization(at, thorough);
      noise = new Noise(at, system, inherited);
    }
  }

  /** A step that crosses nothing needs no noise, which is then probed only where it ends. */
  private static void stepWithinFace(Position at, Linearization system) {
    Step newton = system.solve(at.residuals().gaps, at.residuals().gradient);
    IntPredicate stays =
        r -> {
          Spot spot = Objects.requireNonNull(at.spots[r]);
          double target =
              spot.coordinate() + (spot.isPinned() ? newton.slopes : newton.arguments)[r];
          return target == Segments.clamp(spot.curve, spot.segment, target);
        };
    if (newton.isFinite() && IntStream.range(0, at.spots.length).allMatch(stays)) {
      at.move(newton, 1, false);
    }
  }

  /** Returns whether a minimizer was reached with at most so many changes of face. */
  public boolean run(int mostCrossings) {
    int crossings = 0;
    int standstill = 0;
    for (int steps = 0; steps < MOST_STEPS_ON_A_FACE && crossings <= mostCrossings; steps++) {
      double[] before = at.x.clone();
      Outcome outcome = step();
      if (outcome == Outcome.SETTLED || outcome == Outcome.FAILED) {
        return outcome == Outcome.SETTLED;
      }
      if (!program.placed().isEmpty() && firstSize > 0 && !(at.magnitude() < ASTRAY * firstSize)) {
        return false;
      }
      boolean far =
          at.sizeOfVariables(Doubles.minus(at.x, before)) > 1e-3 * at.sizeOfVariables(at.x);
      if (outcome == Outcome.CROSSED) {
        standstill = stuck ? standstill + 1 : 0;
        careful = ++crossings > mostCrossings / 2 || standstill > LONG_STANDSTILL;
        if (standstill > LONG_STANDSTILL + program.rows()) {
          return false;
        }
        steps = 0;
        idleSteps = 0;
        lastMove = Double.POSITIVE_INFINITY;
      }
      if (outcome == Outcome.CROSSED || !at.isPiecewise()) {
        system = new Linearization(at, thorough);
      }
      if ((outcome == Outcome.CROSSED || far || !system.isIterative())
          && !noise.stillFits(at, system)) {
        noise = new Noise(at, system, inherited);
      }
    }
    return false;
  }

  public Noise noise() {
    return noise;
  }

  public Linearization system() {
    return system;
  }

  private Outcome step() {
    Residuals residuals = at.residuals();
    Step newton = system.solve(residuals.gaps, residuals.gradient);
    if (!newton.isFinite()) {
      return Outcome.FAILED;
    }
    if (followsRay(newton, residuals)) {
      return Outcome.CROSSED;
    }
    boolean covered = noise.covers(residuals, Thresholds.RESIDUAL / 2);
    double move = at.sizeOfVariables(newton.variables);
    boolean quiet =
        IntStream.range(0, at.x.length)
            .allMatch(j -> Math.abs(newton.variables[j]) <= Thresholds.TIE * noise.variables[j]);
    boolean idle = quiet || !(move < lastMove);
    if (covered && idle && !at.isPiecewise() && move > NEARLY_LINEAR * at.sizeOfVariables(at.x)) {
      return Outcome.SETTLED;
    }
    double reach = Linearity.reach(at, newton, MOST_HALVINGS);
    if (crossesOn(newton, reach, false)) {
      return Outcome.CROSSED;
    }
    stuck = false;
    double[] levels = fading(newton);
    at.move(newton, reach, false);
    flatten(levels);
    idleSteps = reach == 1 && idle ? idleSteps + 1 : 0;
    lastMove = move;
    if (covered && idleSteps > 0) {
      return Outcome.SETTLED;
    } else if (idleSteps < MOST_IDLE_STEPS) {
      return Outcome.MOVED;
    }
    // What is then left may be the rounding of the level before, which the verifier does not share.
    return noise.covers(at.residuals(), INHERITED_SLACK * Thresholds.RESIDUAL)
        ? Outcome.SETTLED
        : at.isPiecewise() ? Outcome.FAILED : Outcome.MOVED;
  }

  /**
   * Returns for each spot of a cell the flat piece's slope that a step leaves it with, or NaN. What
   * remains of a slope that fades would give the cell's other directions a curvature of mere noise.
   */
  private double[] fading(Step step) {
    double[] levels = Doubles.filled(program.rows(), Double.NaN);
    double[] changes = at.alongSpots(step.slopes);
    for (int r = 0; r < levels.length; r++) {
      Spot spot = at.spots[r];
      if (spot != null && program.curveOf(r) == null) {
        double margin =
            Math.max(Thresholds.EARLY_TIE * noise.slopes[r], FADED * Math.abs(changes[r]));
        int flat =
            spot.isFlat()
                ? spot.segment
                : Segments.flatNear(spot.curve, spot.slope + changes[r], margin);
        levels[r] = flat < 0 ? Double.NaN : spot.curve.intercept(flat / 2);
      }
    }
    return levels;
  }

  private boolean flatten(double[] levels) {
    boolean changed = false;
    for (int r = 0; r < levels.length; r++) {
      Spot spot = at.spots[r];
      if (spot != null
          && spot.isPinned()
          && spot.slope != levels[r]
          && Segments.clamp(spot.curve, spot.segment, levels[r]) == levels[r]) {
        spot.slope = levels[r];
        changed = true;
      }
    }
    if (changed) {
      at.update();
    }
    return changed;
  }

  private boolean followsRay(Step newton, Residuals residuals) {
    double error = stuck ? LEAST_SOLVE_ERROR : SOLVE_ERROR;
    double[] columnScales = program.columnScales();
    double[] rowScales = program.rowScales();
    double gapError =
        error
            * Math.max(
                at.sizeOfVariables(newton.variables),
                Doubles.max(Doubles.times(rowScales, newton.gapsLeft)));
    double[] gaps =
        Doubles.of(
            rowScales.length,
            r ->
                Math.abs(newton.gapsLeft[r])
                        > Thresholds.TIE * noise.gaps[r] + gapError / rowScales[r]
                    ? newton.gapsLeft[r]
                    : 0);
    for (Placed cell : program.placed()) {
      if (Doubles.max(cell.read(gaps)) > 0) {
        cell.write(cell.read(newton.gapsLeft), gaps);
      }
    }
    if (Doubles.max(gaps) > 0
        && isReliable(gaps, residuals.gaps, rowScales)
        && crossesOn(system.pinnedRay(gaps), Double.POSITIVE_INFINITY, true)) {
      return true;
    }
    double gradientError =
        error
            * Math.max(
                at.sizeOfSlopes(newton.slopes),
                Doubles.max(Doubles.times(columnScales, residuals.gradient)));
    double[] gradient =
        Doubles.of(
            columnScales.length,
            j ->
                Math.abs(newton.gradientLeft[j])
                        > Thresholds.TIE * noise.gradient[j] + gradientError / columnScales[j]
                    ? newton.gradientLeft[j]
                    : 0);
    return Doubles.max(gradient) > 0
        && isReliable(gradient, residuals.gradient, columnScales)
        && crossesOn(system.flatRay(gradient), Double.POSITIVE_INFINITY, true);
  }

  /** On a curved graph the frames turn with each step, so only a part that steps leave is real. */
  private boolean isReliable(double[] left, double[] whole, double[] scales) {
    return program.placed().isEmpty()
        || stuck
        || idleSteps > 0
        || (lastMove < Double.POSITIVE_INFINITY
            && Doubles.max(Doubles.times(scales, left))
                > 0.5 * Doubles.max(Doubles.times(scales, whole))
            && lastMove <= 1e-6 * at.sizeOfVariables(at.x));
  }

  /** If a spot meets the end of its segment within the reach, moves there, and lets it cross. */
  private boolean crossesOn(Step step, double reach, boolean ray) {
    double[] arguments = at.alongSpots(step.arguments);
    double[] slopes = at.alongSpots(step.slopes);
    double[] scales = program.rowScales();
    double leastMove = ray ? NEGLIGIBLE * at.sizeOfVariables(step.variables) : 0;
    double leastTurn = ray ? NEGLIGIBLE * at.sizeOfSlopes(step.slopes) : 0;
    double[] lengths = Doubles.filled(scales.length, Double.POSITIVE_INFINITY);
    int[] sides = new int[scales.length];
    double first = Double.POSITIVE_INFINITY;
    for (int r = 0; r < scales.length; r++) {
      Spot spot = at.spots[r];
      if (spot == null || (program.curveOf(r) == null && !ray)) {
        continue;
      }
      double rate = spot.isPinned() ? slopes[r] : arguments[r];
      double tolerance = Thresholds.EARLY_OVERSHOOT * noise.along(r, spot);
      double target = spot.coordinate() + (ray ? 0 : reach * rate);
      double excess = target - Segments.clamp(spot.curve, spot.segment, target);
      boolean moves =
          (spot.isPinned() || spot.isFlat())
              && Math.abs(rate) > (spot.isPinned() ? leastTurn * scales[r] : leastMove / scales[r]);
      if (ray ? moves : Math.abs(excess) > tolerance) {
        sides[r] = (ray ? rate : excess) > 0 ? 1 : -1;
        double room =
            sides[r] * (Segments.end(spot.curve, spot.segment, sides[r]) - spot.coordinate());
        lengths[r] =
            room <= 0 ? 0 : room / Math.abs(rate) * (program.curveOf(r) == null ? OVERRUN : 1);
        first = Math.min(first, lengths[r]);
      }
    }
    if (!(first < 1e300)) {
      return false;
    }
    cross(step, first, lengths, sides, ray ? 1e-9 * first : 1e-9);
    return true;
  }

  private void cross(Step step, double length, double[] lengths, int[] sides, double alike) {
    stuck = length <= alike;
    at.move(step, length, true);
    for (int r = 0; r < lengths.length; r++) {
      Spot spot = at.spots[r];
      // Crossing together is quick; one at a time, in a fixed order, cannot cycle.
      if (spot != null && lengths[r] <= length + (careful ? 0 : alike)) {
        spot.cross(sides[r]);
        if (careful) {
          break;
        }
      }
    }
    at.update();
  }
}
