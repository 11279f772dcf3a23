package org.simplebilevel.algorithms.auto.internal.verify;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.face.Noise;
import org.simplebilevel.algorithms.auto.internal.face.Position;
import org.simplebilevel.algorithms.auto.internal.face.Residuals;
import org.simplebilevel.algorithms.auto.internal.face.Thresholds;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * Counts, years and prices in cents were never rounded. If a problem's matrices hold only such
 * numbers, the solution is uncertain only by the rounding of the arguments, slopes and offsets, and
 * by whatever the equations leave over.
 */
final class ExactData {
  /** An entry whose last twelve bits are 0 is taken as exact. */
  private static final long LAST_BITS = (1 << 12) - 1;

  private static final int PROBES = 6;

  /** Covers the roundings that add up in one argument or slope. */
  private static final double ERROR = 4 * Doubles.EPSILON;

  private ExactData() {}

  /** Returns how far rounding can move the solution; infinity unless all levels are exact. */
  static double noiseOf(List<LevelCheck> checks) {
    if (!checks.stream().allMatch(ExactData::isExact)) {
      return Double.POSITIVE_INFINITY;
    }
    SplittableRandom random = new SplittableRandom(PROBES);
    double[] lengths = new double[PROBES];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] move = new double[0];
      for (LevelCheck check : checks) {
        move = response(check, move, random);
        lengths[probe] += check.system().lengthOf(move);
      }
    }
    return Vectors.norm(lengths) / Math.sqrt(PROBES);
  }

  private static double[] response(LevelCheck check, double[] inherited, SplittableRandom random) {
    Position at = check.position();
    Program level = at.program;
    Residuals own = at.residuals();
    double[] gaps = Noise.shiftOfFixedRows(level, inherited);
    for (int r = 0; r < gaps.length; r++) {
      double size = Math.abs(at.argument[r]) + Math.abs(level.offsets()[r]);
      gaps[r] += (ERROR * size + Math.abs(own.gaps[r])) * random.nextGaussian();
    }
    double[] gradient =
        level
            .gradient(
                Doubles.of(gaps.length, r -> ERROR * at.slope[r] * random.nextGaussian()),
                new double[gaps.length])
            .values();
    double[] left = check.system().solve(new double[gaps.length], own.gradient).gradientLeft;
    Arrays.setAll(gradient, j -> gradient[j] + left[j] * random.nextGaussian());
    return check.system().solve(gaps, gradient).variables;
  }

  private static boolean isExact(LevelCheck check) {
    Program level = check.position().program;
    return !check.system().isIterative()
        && isRankCertain(check)
        && IntStream.range(0, level.rows()).allMatch(r -> hasOneFace(level.curveOf(r)))
        && level.heritage().entryError() == Doubles.EPSILON
        && level.parts().stream().allMatch(ExactData::isExact);
  }

  /** The factorization rounds even where the data do not, and so can part rows that depend. */
  private static boolean isRankCertain(LevelCheck check) {
    return Doubles.EPSILON * check.system().condition() < Thresholds.DOUBTFUL_RANK;
  }

  /** Ties between faces were judged by the coarser noise, so there must be none to judge. */
  private static boolean hasOneFace(@Nullable Curve curve) {
    return curve instanceof PiecewiseCurve pieces
        ? pieces.pieces() == 0
            || (pieces.pieces() == 1
                && pieces.curvature(0) > 0
                && !pieces.isKink(0)
                && !pieces.isKink(1))
        : curve instanceof SmoothCurve smooth && smooth.isStrictlyConvex();
  }

  /** The rounding of a row's only entry is that of its argument. */
  private static boolean isExact(Block block) {
    return !block.squared
        && Operators.stored(block.map)
            .map(Row::of)
            .filter(
                rows ->
                    Stream.of(rows)
                        .filter(row -> row.size() > 1)
                        .flatMapToDouble(row -> DoubleStream.of(row.values))
                        .allMatch(entry -> (Double.doubleToRawLongBits(entry) & LAST_BITS) == 0))
            .isPresent();
  }
}
