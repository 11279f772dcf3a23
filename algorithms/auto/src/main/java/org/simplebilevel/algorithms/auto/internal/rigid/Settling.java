package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.Optional;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.route.Proposal;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * Finishes a first-order method on a rigid face. Gauss-Newton steps on the held rows give the point
 * to rounding, and the least change of the held rows' slopes then balances them. It gives up early
 * where the face is not rigid, or not yet the right one.
 */
public final class Settling {
  /** Once the point is nearly exact, an argument this near to a kink belongs on it. */
  private static final double NEAR_A_KINK = 1e-10;

  /** A misfit of so many roundings is one that the verifier takes in every row. */
  private static final double ARRIVED = 2;

  /** A misfit that stops falling within this many roundings has arrived. */
  private static final double ROUNDINGS = 100;

  /** The share of the gradient that the verifier surely allows, which may be left. */
  private static final double BALANCED = 1e-3;

  /**
   * The normal equations are solved in stages, each of which cuts their residual by this factor.
   */
  private static final double STAGE = 0.1;

  /** A misfit that a stage does not cut to this share is one that no point removes. */
  private static final double FALLING = 0.5;

  /** A misfit is known from its square, and so only to this share. */
  private static final double FINEST = 1e-7;

  /** Slopes are changed roughly while they still leave their kinks. */
  private static final double ROUGH = 1e-2;

  private static final int MOST_ROUNDS = 12;

  private final Program level;
  private final OwnTerms own;
  private final HeldRows rows;
  private final double[] x;
  private final double[] arguments;
  private int stepsLeft;
  private long spent;

  /**
   * Starts on a level that {@link HeldRows#suits}.
   *
   * @param arguments results of the terms' proxes, which name the face
   */
  public Settling(Program level, OwnTerms own, double[] point, double[] arguments) {
    this.level = level;
    this.own = own;
    rows = new HeldRows(level, own);
    x = point.clone();
    this.arguments = arguments.clone();
  }

  /** Returns whether a proposal is like one of this class: all its rows meet their arguments. */
  public static boolean isSettled(Program level, Proposal proposal) {
    double[] gaps = proposal.arguments();
    if (gaps.length != level.rows() || !Vectors.isFinite(gaps) || !HeldRows.suits(level)) {
      return false;
    }
    double[] point = proposal.point();
    boolean noMatrix = level.placed().stream().allMatch(cell -> cell.curveOfNorm().isPresent());
    for (int r = 0; noMatrix && r < gaps.length; r++) {
      // A point that is off a kink by rounding is left to polishing, which makes it exact.
      if (level.soleColumn(r) >= 0
          && level.curveOf(r) instanceof PiecewiseCurve curve
          && Segments.isKink(Segments.holding(curve, gaps[r], 0))
          && point[level.soleColumn(r)] != (gaps[r] - level.offsets()[r]) / level.soleEntry(r)) {
        return false;
      }
    }
    double[] values = level.times(point);
    Doubles.add(-1, values, gaps);
    Doubles.add(-1, level.offsets(), gaps);
    return Vectors.norm(Doubles.times(level.rowScales(), gaps))
        <= ROUNDINGS
            * ROUNDINGS
            * Doubles.EPSILON
            * Vectors.norm(Doubles.times(level.rowScales(), values));
  }

  /** Returns how many pairs of products have been taken since the last call. */
  public long takeSpent() {
    long taken = spent;
    spent = 0;
    return taken;
  }

  private boolean reach(NormalSteps steps, double goal) {
    int before = steps.steps();
    boolean reached = steps.reach(goal, before + stepsLeft);
    stepsLeft -= steps.steps() - before;
    spent += steps.steps() - before;
    return reached;
  }

  /** Returns whether so many pairs of products find a point that meets all held rows. */
  public boolean findsPoint(int mostSteps) {
    stepsLeft = mostSteps;
    double before = Double.POSITIVE_INFINITY;
    long heldBefore = 0;
    double near = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long held = rows.place(arguments, near);
      if (held < level.variables()) {
        return false;
      }
      putOwnRows();
      HeldEquations system = HeldEquations.even(rows, arguments, x);
      double[] misfit = system.weighted(Doubles.minus(arguments, values()));
      double[] scaled = new double[x.length];
      for (int j = 0; j < x.length; j++) {
        scaled[j] = x[j] / own.columnScales()[j];
      }
      double size = Vectors.norm(misfit);
      double rounding =
          Doubles.EPSILON
              * Vectors.norm(scaled)
              * Math.sqrt((double) system.equations() / x.length);
      if (size <= ARRIVED * rounding || (held == heldBefore && !(size < before / 4))) {
        return size <= ROUNDINGS * rounding;
      } else if (!fit(system, misfit, size, rounding)) {
        return size <= ROUNDINGS * rounding;
      }
      before = size;
      heldBefore = held;
      near = NEAR_A_KINK * Doubles.max(scaled);
    }
    return false;
  }

  private double[] values() {
    double[] values = level.times(x);
    Doubles.add(1, level.offsets(), values);
    return values;
  }

  private void putOwnRows() {
    for (int r = 0; r < arguments.length; r++) {
      if (rows.setsVariable(r) && !rows.held[r]) {
        x[level.soleColumn(r)] = own.variableAt(r, arguments[r]);
      }
    }
    // A kink has the last word, and keeps it in the other rows of its variable.
    for (int r = 0; r < arguments.length; r++) {
      if (rows.setsVariable(r) && rows.held[r]) {
        x[level.soleColumn(r)] = own.variableAt(r, arguments[r]);
      }
    }
  }

  private boolean fit(HeldEquations system, double[] misfit, double size, double rounding) {
    double[] right = system.transposedTimes(Doubles.times(1 / size, misfit));
    NormalSteps steps = new NormalSteps(system, right);
    double goal = Vectors.norm(right);
    double left = 1;
    boolean falls = true;
    while (falls && left > Math.max(FINEST, STAGE * rounding / size)) {
      goal *= STAGE;
      if (!reach(steps, goal)) {
        return false;
      }
      double before = left;
      left = Math.sqrt(Math.max(0, 1 - steps.gain()));
      falls = left < FALLING * before;
    }
    // Only on a curved face can the next round remove what this one leaves.
    if (left > FALLING
        || (!falls
            && rows.ranks.isEmpty()
            && left > 10 * FINEST
            && left * size > ROUNDINGS * rounding)) {
      return false;
    }
    system.move(Doubles.times(size, steps.solution()), x);
    double[] values = values();
    for (int r = 0; r < values.length; r++) {
      arguments[r] = rows.held[r] ? arguments[r] : values[r];
    }
    return true;
  }

  /** Returns the point that was found, if slopes near the given ones prove it a minimizer. */
  public Optional<Proposal> prove(double[] near, int mostSteps) {
    stepsLeft = mostSteps;
    double[] slopes = near.clone();
    double before = Double.POSITIVE_INFINITY;
    double least = 1;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      rows.align(arguments, slopes);
      HeldEquations system = HeldEquations.byMargins(rows, arguments, slopes);
      double[] gradient = Doubles.times(own.columnScales(), level.transposedTimes(slopes));
      double size = Vectors.norm(gradient);
      double allowed = BALANCED * system.unit() / Math.sqrt(1.0 + system.equations());
      if (size <= allowed * least) {
        return system.ownMargin(slopes) > 0
            ? Optional.of(Proposal.of(x, slopes).withArguments(arguments))
            : Optional.empty();
      } else if (!(size < before) || system.freedom() > system.equations()) {
        break;
      }
      NormalSteps steps =
          new NormalSteps(system, system.keepFree(Doubles.times(-1 / size, gradient)));
      if (!reach(steps, ROUGH)) {
        break;
      }
      least = Math.min(least, steps.leastSingularValue());
      double[] moved = moved(slopes, system, steps, size);
      if (staysWithinKinks(moved, size)) {
        if (!reach(steps, allowed * least / size / 2)) {
          break;
        }
        moved = moved(slopes, system, steps, size);
      }
      slopes = moved;
      before = size;
    }
    return Optional.empty();
  }

  private static double[] moved(
      double[] slopes, HeldEquations system, NormalSteps steps, double size) {
    double[] moved = slopes.clone();
    system.addToSlopes(Doubles.times(size, steps.solution()), moved);
    system.absorb(moved);
    return moved;
  }

  private boolean staysWithinKinks(double[] slopes, double gradient) {
    double[] kept = slopes.clone();
    rows.align(arguments, kept);
    double[] change = level.transposedTimes(Doubles.minus(kept, slopes));
    return Vectors.norm(Doubles.times(own.columnScales(), change)) <= FINEST * gradient;
  }
}
