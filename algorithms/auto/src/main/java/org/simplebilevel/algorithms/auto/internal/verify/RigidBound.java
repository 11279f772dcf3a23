package org.simplebilevel.algorithms.auto.internal.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.simplebilevel.algorithms.auto.internal.face.Noise;
import org.simplebilevel.algorithms.auto.internal.face.Position;
import org.simplebilevel.algorithms.auto.internal.face.Residuals;
import org.simplebilevel.algorithms.auto.internal.face.Thresholds;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.rigid.HeldEquations;
import org.simplebilevel.algorithms.auto.internal.rigid.HeldRows;
import org.simplebilevel.algorithms.auto.internal.rigid.NormalSteps;
import org.simplebilevel.algorithms.auto.internal.rigid.OwnTerms;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

/**
 * Checks the last level with products alone, where its kinks fix the point. All rows must meet
 * their arguments to rounding. The rows whose slopes are clear of their kinks' ends must leave no
 * direction free, and must have the room to take up what is left of B'y. Exact slopes then exist,
 * and every other point is worse.
 */
final class RigidBound {
  /**
   * A probe has a standard normal part along each direction. So a residual of this length hides one
   * that the equations do not fix with about this chance.
   */
  private static final double MISSED = 1e-7;

  private static final int MOST_STEPS = 5000;

  /** No equilibrated row is longer. */
  private static final double LONGEST_ROW = 4;

  private RigidBound() {}

  /** Returns the distance; empty if this kind of check does not apply, or fails. */
  static Optional<Distance> of(
      Program level, double[] point, double[] slopes, List<double[]> inherited) {
    if (!HeldRows.suits(level) || !Vectors.isFinite(slopes)) {
      return Optional.empty();
    }
    Position at = new Position(level, point, slopes);
    Residuals residuals = at.residuals();
    double[] scales = level.rowScales();
    double[] noise = residuals.gapNoise.clone();
    for (double[] move : inherited) {
      double[] shift = Noise.shiftOfFixedRows(level, move);
      Arrays.setAll(noise, r -> Math.max(noise[r], Math.abs(shift[r])));
    }
    double floor = Vectors.norm(Doubles.times(scales, noise));
    double typical = floor / Math.sqrt(noise.length);
    for (int r = 0; r < noise.length; r++) {
      if (!(Math.abs(residuals.gaps[r])
          <= Thresholds.RESIDUAL * (noise[r] + typical / scales[r]))) {
        return Optional.empty();
      }
    }
    OwnTerms own = new OwnTerms(level);
    HeldRows rows = new HeldRows(level, own);
    double[] arguments = at.argument.clone();
    rows.place(arguments, 0);
    HeldEquations system = HeldEquations.byMargins(rows, arguments, at.slope);
    double least = leastSingularValue(system, level.variables());
    double[] columnScales = own.columnScales();
    double left =
        Vectors.norm(Doubles.times(columnScales, residuals.gradient))
            + Thresholds.SAFETY
                * Vectors.norm(Doubles.times(columnScales, residuals.gradientNoise));
    // What a gap or a gradient can become on its way through the equations and the own rows.
    double response = (1 + LONGEST_ROW * Math.sqrt(system.equations())) / least;
    if (!(2 * left / least <= system.unit()
        && 2 * left * (1 + response) <= system.ownMargin(at.slope))) {
      return Optional.empty();
    }
    // Slopes that are large beside their margins let a gap buy a longer move.
    double leverage = Math.max(1, at.sizeOfSlopes(at.slope) / system.unit());
    double reach = Doubles.max(columnScales) * (1 + leverage / least);
    double misfit =
        Vectors.norm(Doubles.times(scales, residuals.gaps))
            + Vectors.norm(Doubles.times(scales, Doubles.minus(arguments, at.argument)));
    return Optional.of(new Distance(reach * misfit, reach * floor));
  }

  /** Returns a bound below it, or 0 if the equations do not resolve a probe. */
  private static double leastSingularValue(HeldEquations system, int variables) {
    if (system.freedom() > system.equations()) {
      return 0;
    }
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = system.keepFree(Doubles.of(variables, j -> random.nextGaussian()));
    NormalSteps steps = new NormalSteps(system, probe);
    return steps.reach(MISSED / 2, MOST_STEPS) && steps.trueResidual(probe) <= MISSED
        ? steps.leastSingularValue()
        : 0;
  }
}
