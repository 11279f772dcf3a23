package org.simplebilevel.algorithms.auto.internal.face;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.model.Sums;
import org.simplebilevel.algorithms.auto.internal.shape.GradientBox;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spot;
import org.simplebilevel.algorithms.auto.internal.shape.Tangent;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * A point x, and for each row a point on the graph of its slopes. x is a minimizer once those
 * arguments are {@code Bx + c}, and those slopes y have {@code B'y = 0}.
 */
public final class Position {
  /** In units of a cell's own ratio of argument to slope. */
  private static final double LONGEST_STEP = 1e3;

  public final Program program;

  /** The variables. With {@link #remainder} they have twice the digits of a double. */
  public final double[] x;

  public final double[] remainder;
  public final double[] argument;
  public final double[] slope;

  /** The spots of piecewise rows, and in a cell those of its directions. */
  public final @Nullable Spot[] spots;

  final Tangent[] tangents;

  /** The ratio of arguments to slopes, in the equilibrated rows. */
  final double step;

  private @Nullable Sums arguments;
  private @Nullable Residuals residuals;

  /**
   * Finds the points of the graphs that lie nearest to a proposal.
   *
   * @param slopes may be NaN, or end early, where they are unknown
   */
  public Position(Program program, double[] point, double[] slopes) {
    this(program, point, slopes, new double[0]);
  }

  /** The same, with arguments that name the face wherever they are given and not NaN. */
  public Position(Program program, double[] point, double[] slopes, double[] named) {
    this.program = program;
    x = Arrays.copyOf(point, program.variables());
    remainder = new double[x.length];
    int rows = program.rows();
    argument = new double[rows];
    slope = new double[rows];
    spots = new Spot[rows];
    double[] given = Doubles.of(rows, r -> r < slopes.length ? slopes[r] : Double.NaN);
    double[] known = Doubles.of(rows, r -> Double.isNaN(given[r]) ? 0 : given[r]);
    double[] z = arguments().values();
    double[] sizes = arguments().sizes();
    IntStream.range(0, Math.min(rows, named.length))
        .filter(r -> !Double.isNaN(named[r]))
        .forEach(r -> z[r] = named[r]);
    step = naturalStep(z, known);
    for (int r = 0; r < rows; r++) {
      Curve curve = program.curveOf(r);
      if (curve instanceof PiecewiseCurve pieces) {
        Spot spot = new Spot(0, pieces);
        spot.placeWithin(segmentOf(pieces, z[r], given[r], stepOf(r), sizes[r]), z[r], known[r]);
        spots[r] = spot;
      } else if (curve instanceof SmoothCurve smooth) {
        argument[r] =
            smooth.contains(z[r]) ? z[r] : smooth.prox(z[r] + stepOf(r) * known[r], stepOf(r));
        slope[r] = smooth.slope(argument[r]);
      }
    }
    double typical = sizeOfVariables(x);
    tangents =
        program.placed().stream()
            .map(cell -> touch(cell, cell.read(z), cell.read(known), cell.read(sizes), typical))
            .toArray(Tangent[]::new);
    gather();
    absorbUnknownSlopes(given);
  }

  private Position(Position other) {
    program = other.program;
    x = other.x.clone();
    remainder = other.remainder.clone();
    argument = other.argument.clone();
    slope = other.slope.clone();
    spots = other.spots.clone();
    tangents = other.tangents.clone();
    step = other.step;
    for (int r = 0; r < spots.length; r++) {
      Spot spot = spots[r];
      if (spot != null && program.curveOf(r) != null) {
        spots[r] = spot.copy();
      }
    }
  }

  /** Returns a position whose rows move on their own. The cells are shared, and must stay. */
  public Position copy() {
    return new Position(this);
  }

  /** A small error in a large slope must not hide an argument, nor may rounding turn the slope. */
  private Tangent touch(Placed cell, double[] z, double[] y, double[] sizes, double typical) {
    double rounding =
        Thresholds.RESIDUAL
            * Doubles.EPSILON
            * (Vectors.norm(sizes) + typical / program.rowScales()[cell.start()]);
    double own = Vectors.norm(z) <= rounding ? 0 : LONGEST_STEP * Vectors.norm(z) / Vectors.norm(y);
    return cell.shape()
        .touch(z, y, own > 0 ? Math.min(own, stepOf(cell.start())) : stepOf(cell.start()));
  }

  private static int segmentOf(PiecewiseCurve curve, double z, double y, double step, double size) {
    if (Double.isNaN(y)) {
      return Segments.holding(curve, z, Thresholds.OVERSHOOT * Doubles.EPSILON * size);
    }
    int flat = Segments.flatNear(curve, y, 0);
    return flat >= 0 ? flat : Segments.locate(curve, z, y, step);
  }

  private double stepOf(int row) {
    return step / program.rowScales()[row] / program.rowScales()[row];
  }

  /** The size of x over that of y, drawn towards the compliance of curved rows if x is small. */
  private double naturalStep(double[] z, double[] y) {
    double[] scales = program.rowScales();
    double[] curvatures =
        Doubles.of(z.length, r -> curvatureNear(program.curveOf(r), z[r]) / scales[r] / scales[r]);
    for (Placed cell : program.placed()) {
      if (cell.shape() instanceof GradientBox box) {
        curvatures[cell.start()] =
            box.curvatureNear(cell.read(z)) / Math.pow(scales[cell.start()], 2);
      }
    }
    double ratio = sizeOfVariables(x) / sizeOfSlopes(y);
    boolean usable = ratio > 0 && ratio < Double.POSITIVE_INFINITY;
    double largest = Doubles.max(curvatures);
    if (largest == 0) {
      return usable ? ratio : 1;
    }
    double compliance =
        1
            / Doubles.typical(
                Doubles.of(z.length, r -> curvatures[r] > 1e-30 * largest ? curvatures[r] : 0));
    return usable && ratio < compliance ? Math.sqrt(ratio) * Math.sqrt(compliance) : compliance;
  }

  private static double curvatureNear(@Nullable Curve curve, double z) {
    if (curve instanceof SmoothCurve smooth) {
      return smooth.contains(z) ? smooth.curvature(z) : 0;
    }
    double largest = 0;
    for (int i = 0; curve instanceof PiecewiseCurve pieces && i < pieces.pieces(); i++) {
      largest = Math.max(largest, pieces.curvature(i));
    }
    return largest;
  }

  /** Returns the largest entry of a vector over the variables, in the equilibrated columns. */
  public double sizeOfVariables(double[] v) {
    double[] scales = program.columnScales();
    return Doubles.max(Doubles.over(v, scales));
  }

  /** Returns the largest of some slopes, in the equilibrated rows. */
  public double sizeOfSlopes(double[] y) {
    double[] scales = program.rowScales();
    return Doubles.max(Doubles.over(y, scales));
  }

  /** Returns the size of the point and its slopes together. */
  public double magnitude() {
    return sizeOfVariables(x) + step * sizeOfSlopes(slope);
  }

  /**
   * A pinned row with one variable can balance that variable's gradient, as far as its kink goes.
   */
  private void absorbUnknownSlopes(double[] given) {
    int[] open = Doubles.indices(given.length, r -> Double.isNaN(given[r]) && isPinnedAlone(r));
    if (open.length > 0) {
      absorb(open, program.transposedTimes(slope));
    }
  }

  /** Returns whether a row is at a kink, and so fixes its only variable. */
  public boolean isPinnedAlone(int row) {
    return program.soleColumn(row) >= 0
        && program.curveOf(row) != null
        && spots[row] != null
        && spots[row].isPinned();
  }

  /** Lets such rows take up a gradient, of which the rest is left in the array. */
  public void absorb(int[] rows, double[] gradient) {
    for (int r : rows) {
      Spot spot = Objects.requireNonNull(spots[r]);
      int j = program.soleColumn(r);
      double before = spot.slope;
      spot.placeWithin(spot.segment, spot.argument, before - gradient[j] / program.soleEntry(r));
      gradient[j] += (spot.slope - before) * program.soleEntry(r);
    }
    gather();
  }

  /** Takes in that spots were moved. */
  public void update() {
    Stream.of(tangents).forEach(Tangent::update);
    gather();
  }

  private void gather() {
    residuals = null;
    for (int r = 0; r < spots.length; r++) {
      Spot spot = spots[r];
      if (spot != null && program.curveOf(r) != null) {
        argument[r] = spot.argument;
        slope[r] = spot.slope;
      }
    }
    for (int c = 0; c < tangents.length; c++) {
      Placed cell = program.placed().get(c);
      cell.write(tangents[c].argument(), argument);
      cell.write(tangents[c].slope(), slope);
      tangents[c].spots().forEach(spot -> spots[cell.start() + spot.direction] = spot);
    }
  }

  Sums arguments() {
    if (arguments == null) {
      arguments = program.arguments(x, remainder);
    }
    return arguments;
  }

  /** Returns how far {@code Bx + c} is from the arguments. */
  public double[] gaps() {
    Sums z = arguments();
    return Doubles.of(argument.length, r -> (z.high[r] - argument[r]) + z.low[r]);
  }

  /** Returns how far the optimality conditions are from holding. */
  public Residuals residuals() {
    if (residuals == null) {
      residuals = new Residuals(this);
    }
    return residuals;
  }

  /** Returns for each row of a black-box gradient the size of the terms that it sums, else 0. */
  public double[] hiddenSlopes() {
    double[] sizes = new double[slope.length];
    for (int c = 0; c < tangents.length; c++) {
      Placed cell = program.placed().get(c);
      if (cell.shape() instanceof GradientBox) {
        Arrays.fill(sizes, cell.start(), cell.end(), tangents[c].slopeNoise() / Doubles.EPSILON);
      }
    }
    return sizes;
  }

  /** Returns the compliance of a row that is in no cell. */
  public double compliance(int row) {
    Spot spot = spots[row];
    return spot != null
        ? spot.compliance()
        : 1 / ((SmoothCurve) Objects.requireNonNull(program.curveOf(row))).curvature(argument[row]);
  }

  /**
   * Returns whether the graphs are straight on each segment, so that one factorization stays exact.
   */
  public boolean isPiecewise() {
    return tangents.length == 0 && !Arrays.asList(spots).contains(null);
  }

  /** Returns a vector over the rows in the directions that the spots follow. */
  public double[] alongSpots(double[] v) {
    double[] turned = v.clone();
    for (int c = 0; c < tangents.length; c++) {
      if (!tangents[c].spots().isEmpty()) {
        double[] part = program.placed().get(c).read(v);
        tangents[c].turn(part);
        program.placed().get(c).write(part, turned);
      }
    }
    return turned;
  }

  /**
   * Moves by a multiple of a step. Piecewise rows stay on the lines of their segments.
   *
   * @param held whether the directions of cells do so too
   */
  public void move(Step change, double length, boolean held) {
    double[] sizes = arguments().sizes();
    for (int j = 0; j < x.length; j++) {
      double move = length * change.variables[j];
      double sum = x[j] + move;
      double lost = Doubles.lostInSum(x[j], move, sum) + remainder[j];
      boolean cancelled = Math.abs(sum + lost) <= Thresholds.CANCELLED * Math.abs(x[j]);
      x[j] = cancelled ? 0 : sum + lost;
      remainder[j] = cancelled ? 0 : Doubles.lostInSum(sum, lost, x[j]);
    }
    double[] z = Doubles.of(argument.length, r -> added(argument[r], length * change.arguments[r]));
    double[] y = Doubles.of(argument.length, r -> added(slope[r], length * change.slopes[r]));
    for (int r = 0; r < z.length; r++) {
      Spot spot = spots[r];
      if (program.curveOf(r) instanceof SmoothCurve smooth) {
        argument[r] = smooth.contains(z[r]) ? z[r] : argument[r];
        // The slopes at neighbouring doubles leave a gap, in which the predicted one may lie.
        double own = smooth.slope(argument[r]);
        double gap = smooth.curvature(argument[r]) * 2 * Math.ulp(argument[r]) + 2 * Math.ulp(own);
        slope[r] =
            Math.abs(y[r] - own) <= gap + smooth.curvature(argument[r]) * Doubles.EPSILON * sizes[r]
                ? y[r]
                : own;
      } else if (spot != null && program.curveOf(r) != null) {
        spot.follow(z[r], y[r]);
      }
    }
    for (int c = 0; c < tangents.length; c++) {
      Placed cell = program.placed().get(c);
      tangents[c] = tangents[c].moved(cell.read(z), cell.read(y), held);
      program.spend(cell.proxCost());
    }
    arguments = null;
    gather();
  }

  private static double added(double value, double change) {
    return Math.abs(value + change) <= Thresholds.CANCELLED * Math.abs(value) ? 0 : value + change;
  }

  /**
   * Moves each spot whose slope is tied with a flat piece onto it, and returns whether any moved.
   */
  public boolean loosen(Noise noise, double margin) {
    boolean moved = false;
    for (int r = 0; r < spots.length; r++) {
      Spot spot = spots[r];
      moved |= spot != null && spot.loosen(margin * noise.slopes[r]);
    }
    if (moved) {
      update();
    }
    return moved;
  }

  /** Returns whether some spots lie on their segments, to within a margin of their noise. */
  public boolean isOnGraph(Predicate<Spot> which, Noise noise, double margin) {
    for (int r = 0; r < spots.length; r++) {
      Spot spot = spots[r];
      if (spot != null
          && which.test(spot)
          && !(Math.abs(
                  spot.coordinate() - Segments.clamp(spot.curve, spot.segment, spot.coordinate()))
              <= margin * noise.along(r, spot))) {
        return false;
      }
    }
    return true;
  }
}
