package org.simplebilevel.algorithms.auto.internal.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.face.Noise;
import org.simplebilevel.algorithms.auto.internal.face.Position;
import org.simplebilevel.algorithms.auto.internal.face.Residuals;
import org.simplebilevel.algorithms.auto.internal.face.Step;
import org.simplebilevel.algorithms.auto.internal.face.Thresholds;
import org.simplebilevel.algorithms.auto.internal.model.Norms;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.shape.GradientBox;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.Patience;
import org.simplebilevel.operators.internal.factor.ConjugateFit;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * Checks the last level with products alone, where h is strongly convex. The point is first moved
 * onto its pinned rows. It then minimizes h tilted by what is left of the gradient, e, and so lies
 * within {@code ‖e‖/sigma} of the solution. How fast the move is found shows the least singular
 * value.
 */
final class CurvatureBound {
  /** A smaller fall of the gaps says too little of the singular values, which are then probed. */
  private static final double TELLING_REDUCTION = 1e3;

  private static final int PATIENCE = 400;
  private static final int MOST_CLAMPS = 6;

  private final Program level;
  private final Position at;
  private final int[] alone;
  private final double[] rowScales;
  private final double[] columnScales;
  private final LinearOperator pinned;
  private double condition;
  private double norm;
  private boolean told;
  private double[] clamped = new double[0];

  private CurvatureBound(Program level, Position at) {
    this.level = level;
    this.at = at;
    alone = Doubles.indices(level.rows(), at::isPinnedAlone);
    rowScales =
        Doubles.of(
            level.rows(),
            r ->
                level.curveOf(r) != null && at.compliance(r) == 0 && !at.isPinnedAlone(r)
                    ? level.rowScales()[r]
                    : 0);
    columnScales = level.columnScales().clone();
    IntStream.of(alone).forEach(r -> columnScales[level.soleColumn(r)] = 0);
    if (Operators.stored(level.blocks().get(0)).orElse(null) instanceof SparseMatrix
        && Verifier.isLarge(level)) {
      evenOut(level.blocks().get(0));
    }
    pinned = level.scaledPart(rowScales, columnScales);
  }

  /**
   * The level's scales are powers of two, which leaves the lines of a sparse matrix so uneven that
   * a fit takes half as many steps again.
   */
  private void evenOut(LinearOperator block) {
    refine(
        columnScales, Norms.ofColumns(block, Arrays.copyOf(rowScales, block.rows()), level::spend));
    refine(rowScales, Norms.ofRows(block, columnScales, level::spend));
  }

  /** A line that is short by more than the rounding of its scale stays so: it may be faint. */
  private static void refine(double[] scales, double[] norms) {
    for (int k = 0; k < norms.length; k++) {
      scales[k] /= Math.max(0.5, Math.min(2, scales[k] * norms[k]));
    }
  }

  /** Returns the distance; empty if this kind of check does not apply, or fails. */
  static Optional<Distance> of(
      Program level, double[] point, double[] slopes, List<double[]> inherited) {
    double modulus = Scales.outerStrongConvexity(level.problem());
    boolean applies =
        modulus > 0
            && level.problem().laterLevels().isEmpty()
            && level.variables() == level.problem().dimension()
            && level.placed().stream().allMatch(cell -> cell.shape() instanceof GradientBox);
    if (!applies) {
      return Optional.empty();
    }
    CurvatureBound bound = new CurvatureBound(level, new Position(level, point, slopes));
    Optional<Distance> found = bound.distance(modulus, inherited);
    double[] from = point;
    for (int round = 0;
        round < MOST_CLAMPS && found.isEmpty() && bound.clamped.length > 0;
        round++) {
      from = bound.clamped;
      bound = bound.from(new Position(level, from, slopes));
      found = bound.distance(modulus, inherited);
    }
    double detour = Vectors.distance(from, point);
    return found.map(rest -> new Distance(rest.correction() + detour, rest.noise()));
  }

  /** Goes on from another position, with what is known of the singular values. */
  private CurvatureBound from(Position other) {
    CurvatureBound next = new CurvatureBound(level, other);
    next.condition = condition;
    next.norm = norm;
    next.told = told;
    return next;
  }

  /**
   * Returns the point with each variable that has crossed a kink put on it; nothing if none has.
   */
  private double[] onCrossedKinks() {
    double[] x = at.x.clone();
    for (int r = 0; r < level.rows(); r++) {
      Spot spot = at.spots[r];
      if (spot != null && !spot.isPinned() && level.soleColumn(r) >= 0) {
        double end = Segments.clamp(spot.curve, spot.segment, spot.argument);
        if (end != spot.argument) {
          x[level.soleColumn(r)] = (end - level.offsets()[r]) / level.soleEntry(r);
        }
      }
    }
    return Arrays.equals(x, at.x) ? new double[0] : x;
  }

  private Optional<Distance> distance(double modulus, List<double[]> inherited) {
    double[] gaps = at.gaps();
    double[] noise = Residuals.gapNoise(at);
    if (IntStream.of(alone)
        .anyMatch(
            r -> !(Math.abs(gaps[r]) <= Thresholds.OVERSHOOT * noise[r]) && !isHeldAtOneValue(r))) {
      return Optional.empty();
    }
    Step step = new Step(level.variables(), level.rows());
    IntStream.of(alone)
        .forEach(r -> step.variables[level.soleColumn(r)] = -gaps[r] / level.soleEntry(r));
    double[] misfit = gaps.clone();
    if (Doubles.max(step.variables) > 0) {
      Doubles.add(1, level.times(step.variables), misfit);
    }
    for (double[] move : inherited) {
      double[] shift = Noise.shiftOfFixedRows(level, move);
      Arrays.setAll(noise, r -> Math.max(noise[r], Math.abs(shift[r])));
    }
    double floor = Doubles.weightedNorm(rowScales, noise);
    double[] target = Doubles.times(rowScales, Arrays.copyOf(misfit, pinned.rows()));
    told |= Vectors.norm(target) > TELLING_REDUCTION * floor;
    Doubles.add(-1, Doubles.times(columnScales, fit(target, floor)), step.variables);
    double[] image = level.times(step.variables);
    Arrays.setAll(step.arguments, r -> image[r] + gaps[r]);
    at.move(step, 1, true);
    if (!isFeasible(noise, floor)) {
      clamped = onCrossedKinks();
      return Optional.empty();
    } else if (!told && !resolvesAProbe()) {
      return Optional.empty();
    }
    double[] tilt = at.residuals().gradient.clone();
    double tiltNoise = Vectors.norm(at.residuals().gradientNoise);
    at.absorb(alone, tilt);
    double spread = Math.sqrt(Math.max(1, Scales.outerCurvature(level.problem(), at.x) / modulus));
    double moved = norm > 0 ? condition / norm * floor * Doubles.max(columnScales) : 0;
    return Optional.of(
        new Distance(
            Vectors.norm(step.variables) + Vectors.norm(tilt) / modulus,
            spread * moved + tiltNoise / modulus));
  }

  private boolean isHeldAtOneValue(int row) {
    return level.curveOf(row) instanceof PiecewiseCurve curve && curve.pieces() == 0;
  }

  /** Returns one row's share of a norm over the pinned rows. */
  private double typical(double floor) {
    return floor
        / Math.sqrt(Math.max(1, Doubles.indices(rowScales.length, r -> rowScales[r] > 0).length));
  }

  private boolean isFeasible(double[] noise, double floor) {
    double[] gaps = at.gaps();
    double typical = typical(floor);
    for (int r = 0; r < gaps.length; r++) {
      Spot spot = at.spots[r];
      double beyond =
          spot == null || spot.isPinned()
              ? 0
              : spot.argument - Segments.clamp(spot.curve, spot.segment, spot.argument);
      if (!(Math.abs(gaps[r]) + Math.abs(beyond)
          <= Thresholds.RESIDUAL * (noise[r] + typical / level.rowScales()[r]))) {
        return false;
      }
    }
    return true;
  }

  /** The image of any vector can be fitted to rounding, unless a singular value is too faint. */
  private boolean resolvesAProbe() {
    SplittableRandom random = new SplittableRandom(1);
    double[] probe = Doubles.of(columnScales.length, j -> random.nextGaussian());
    double[] image = Operators.times(pinned, probe);
    double[] move = fit(image.clone(), Doubles.EPSILON * Vectors.norm(image));
    return Doubles.max(Doubles.minus(Operators.times(pinned, move), image))
        <= Thresholds.UNRESOLVED * Doubles.max(image);
  }

  private double[] fit(double[] target, double floor) {
    ConjugateFit fit = new ConjugateFit(pinned, target, true);
    double first = fit.misfit();
    Patience patience = new Patience(PATIENCE);
    double least = Double.POSITIVE_INFINITY;
    int steps = 0;
    double inOneRow = Thresholds.RESIDUAL / 2 * typical(floor);
    while ((fit.misfit() > floor || fit.largestMisfit() > inOneRow)
        && !patience.isExhausted(fit.misfit(), steps)
        && fit.measure() > 1e-13 * norm * fit.misfit()) {
      double stretch = fit.aim();
      norm = Math.max(norm, stretch);
      least = Math.min(least, stretch);
      fit.advance();
      steps++;
    }
    double reduction = Math.max(Math.E, first / Math.max(fit.misfit(), Double.MIN_NORMAL));
    condition = Math.max(condition, Math.max(norm / least, 2 + 2 * steps / Math.log(reduction)));
    return fit.move();
  }
}
