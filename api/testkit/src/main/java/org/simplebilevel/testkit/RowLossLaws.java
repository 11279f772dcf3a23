package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Algebra.isClose;
import static org.simplebilevel.testkit.Trial.require;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.RowLoss;

/** The promises of a loss of each row. A specimen's size is its number of rows. */
final class RowLossLaws {
  private static final int MOST_ROWS = 12;
  private static final double FAR = 1e8;
  private static final double H = 1e-5;

  private RowLossLaws() {}

  private interface RowLaw {
    void verify(RowLoss loss, int row, double z);
  }

  static void addTo(Suite<RowLoss> suite) {
    addCheap(suite);
    suite.law("fallingDirection tells whether there is a minimizer", RowLossLaws::fallsAsDeclared);
    ThreadLaws.addForShared(suite, RowLossLaws::mappings);
    suite
        .where("", RowLoss::isStrictlyConvex)
        .law("the declared strict convexity holds", RowLossLaws::isStrict);
    suite
        .where("ClippedSquares", loss -> loss.ability(ClippedSquares.class).isPresent())
        .law("the slope is the clipped residual", everywhere(RowLossLaws::isClipped));
  }

  /** Adds the laws that are tried on many rows too. */
  static void addCheap(Suite<RowLoss> suite) {
    suite
        .law("slope and curvature are the derivatives", everywhere(RowLossLaws::hasDerivatives))
        .law("the curvature is between 0 and maxCurvature", everywhere(RowLossLaws::isBounded));
  }

  /** Returns rows that are spread evenly from the first to the last. */
  private static int[] someOf(int rows) {
    int count = Math.min(rows, MOST_ROWS);
    return IntStream.range(0, count)
        .map(k -> (int) (k * (rows - 1L) / Math.max(1, count - 1)))
        .toArray();
  }

  /** Each method on its own, so that what one of them leaves in a field can be seen. */
  private static List<ArrayLaws.Mapping> mappings(RowLoss loss, int rows) {
    int last = rows - 1;
    Predicate<double[]> inside = z -> isInside(loss, last, z[0]);
    return List.of(
        new ArrayLaws.Mapping(
            "value(row, z)", 1, 1, (z, out) -> out[0] = loss.value(last, z[0]), inside),
        new ArrayLaws.Mapping(
            "slope(row, z)", 1, 1, (z, out) -> out[0] = loss.slope(last, z[0]), inside),
        new ArrayLaws.Mapping(
            "curvature(row, z)", 1, 1, (z, out) -> out[0] = loss.curvature(last, z[0]), inside));
  }

  private static Suite.Law<RowLoss> everywhere(RowLaw law) {
    return (loss, rows, trial) -> {
      for (int row : someOf(rows)) {
        for (int k = -60; k <= 60; k++) {
          double z = Math.abs(k) <= 40 ? k / 10.0 : k * (Math.abs(k) - 39) / 10.0;
          trial.given("row = {}, z = {}", row, z);
          if (isInside(loss, row, z - H) && isInside(loss, row, z + H)) {
            law.verify(loss, row, z);
          }
        }
      }
    };
  }

  /** Only a loss with unbounded curvature can have a domain, or overflow. */
  private static boolean isInside(RowLoss loss, int row, double z) {
    return loss.maxCurvature() != Double.POSITIVE_INFINITY
        || (Double.isFinite(loss.value(row, z)) && Double.isFinite(loss.slope(row, z)));
  }

  private static void hasDerivatives(RowLoss loss, int row, double z) {
    double slope = loss.slope(row, z);
    double magnitude = (1 + Math.abs(z)) * (1 + Math.abs(slope));
    SmoothLaws.requireSlope("the slope", slope, t -> loss.value(row, z + t), H, magnitude);
    SmoothLaws.requireSlope(
        "the curvature", loss.curvature(row, z), t -> loss.slope(row, z + t), H, magnitude);
  }

  private static void isBounded(RowLoss loss, int row, double z) {
    double curvature = loss.curvature(row, z);
    require(
        curvature >= 0 && curvature <= loss.maxCurvature() * (1 + Algebra.ROUNDING),
        "the curvature is {}, and maxCurvature() is {}",
        curvature,
        loss.maxCurvature());
  }

  private static void isClipped(RowLoss loss, int row, double z) {
    ClippedSquares squares = loss.ability(ClippedSquares.class).orElseThrow();
    double least = squares.minSlope(row);
    double most = squares.maxSlope(row);
    require(
        least <= 0 && most >= 0, "the slopes range from {} to {}, which leaves out 0", least, most);
    double expected = Math.max(least, Math.min(most, z - squares.target(row)));
    require(
        isClose(loss.slope(row, z), expected),
        "the slope is {}, but the clipped residual is {}",
        loss.slope(row, z),
        expected);
  }

  private static void isStrict(RowLoss loss, int rows, Trial trial) {
    for (int row : someOf(rows)) {
      trial.given("row = {}", row);
      DoubleUnaryOperator curvature =
          z -> isInside(loss, row, z) ? loss.curvature(row, z) : Double.POSITIVE_INFINITY;
      double best =
          IntStream.rangeClosed(-300, 300)
              .mapToObj(k -> k / 10.0)
              .max(Comparator.comparingDouble(curvature::applyAsDouble))
              .orElseThrow();
      for (double far : new double[] {-FAR, FAR}) {
        require(
            curvature.applyAsDouble(best) > 0 && !reachesZero(curvature, best, far),
            "the curvature is 0 on the way from z = {} to {}",
            best,
            far);
      }
    }
  }

  private static void fallsAsDeclared(RowLoss loss, int rows, Trial trial) {
    for (int row : someOf(rows)) {
      trial.given("row = {}", row);
      DoubleUnaryOperator slope =
          z ->
              isInside(loss, row, z)
                  ? loss.slope(row, z)
                  : Math.copySign(Double.POSITIVE_INFINITY, z);
      int falling = 0;
      for (int side : new int[] {-1, 1}) {
        boolean turns = side * slope.applyAsDouble(side * FAR) > 0;
        boolean fallsAtFirst = side * slope.applyAsDouble(-side * FAR) < 0;
        if (!turns && fallsAtFirst && !reachesZero(slope, -side * FAR, side * FAR)) {
          falling = side;
        }
      }
      require(
          loss.fallingDirection(row) == falling,
          "fallingDirection is {}, but the slopes say {}",
          loss.fallingDirection(row),
          falling);
    }
  }

  /** Tells a function that really becomes 0 from one that fades until it underflows. */
  private static boolean reachesZero(DoubleUnaryOperator function, double from, double to) {
    if (function.applyAsDouble(to) != 0) {
      return false;
    }
    double alive = from;
    double gone = to;
    for (int k = 0; k < 60; k++) {
      double middle = (alive + gone) / 2;
      if (function.applyAsDouble(middle) == 0) {
        gone = middle;
      } else {
        alive = middle;
      }
    }
    return Math.abs(function.applyAsDouble(alive - 0.01 * Math.signum(to - from))) > 1e-12;
  }
}
