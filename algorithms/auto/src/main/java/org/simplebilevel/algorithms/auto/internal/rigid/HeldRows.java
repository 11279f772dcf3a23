package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.shape.Radial;
import org.simplebilevel.algorithms.auto.internal.shape.Rectangular;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spectral;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * The rows that kinks hold at some arguments: single rows, norms at 0, and the null spaces of
 * matrices. The slopes of these rows may vary, and those of all others follow from the arguments.
 */
public final class HeldRows {
  /** Smaller levels can afford a factorization, which tells more. */
  private static final int LEAST_VARIABLES = 500;

  final Program level;
  final OwnTerms own;
  final boolean[] held;
  final List<RankFace> ranks = new ArrayList<>();
  private final List<Norm> norms = new ArrayList<>();

  /** Rows under a function of their norm. At 0 their slopes fill a ball of the radius. */
  private record Norm(int start, int end, PiecewiseCurve curve, double radius) {}

  /** Takes a level that {@link #suits}. Nothing is held until it is placed. */
  public HeldRows(Program level, OwnTerms own) {
    this.level = level;
    this.own = own;
    held = new boolean[level.rows()];
    for (Placed cell : level.placed()) {
      Spectral shape = (Spectral) cell.shape();
      if (shape.geometry() instanceof Rectangular matrix) {
        // A matrix that is not the variables' own holds nothing, and keeps the slopes it is given.
        if (own.contains(cell.start())) {
          ranks.add(new RankFace(cell, matrix, shape.curve(), level::spend));
        }
      } else {
        norms.add(
            new Norm(cell.start(), cell.end(), shape.curve(), Kinks.reachAtZero(shape.curve())));
      }
    }
  }

  /**
   * Returns whether a level is large, and has no cells but functions of norms or singular values.
   */
  public static boolean suits(Program level) {
    if (level.variables() < LEAST_VARIABLES) {
      return false;
    }
    for (Placed cell : level.placed()) {
      if (!(cell.shape() instanceof Spectral shape
          && (shape.geometry() instanceof Radial || shape.geometry() instanceof Rectangular))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Holds every row that is within a distance of a kink, in the equilibrated rows, and moves its
   * argument there. Returns the number of directions that are held.
   */
  public long place(double[] arguments, double distance) {
    double[] scales = level.rowScales();
    long count = 0;
    for (int r = 0; r < held.length; r++) {
      if (level.curveOf(r) instanceof PiecewiseCurve curve) {
        int segment = Segments.holding(curve, arguments[r], distance / scales[r]);
        held[r] = Segments.isKink(segment);
        arguments[r] = held[r] ? curve.end(segment / 2) : arguments[r];
        count += held[r] ? 1 : 0;
      }
    }
    for (Norm norm : norms) {
      boolean atZero =
          norm.radius > 0
              && Kinks.length(arguments, norm.start, norm.end) * scales[norm.start] <= distance;
      Arrays.fill(held, norm.start, norm.end, atZero);
      if (atZero) {
        Arrays.fill(arguments, norm.start, norm.end, 0);
        count += norm.end - norm.start;
      }
    }
    for (RankFace rank : ranks) {
      rank.place(arguments);
      count += rank.cell.size() - rank.freedom();
    }
    return count;
  }

  /**
   * Returns whether a row sets its variable exactly. Beside a matrix of low rank only the own rows
   * do, since its entries cannot be set one by one.
   */
  boolean setsVariable(int row) {
    return own.contains(row)
        ? held[row] || level.curveOf(row) == null
        : held[row] && ranks.isEmpty() && level.soleColumn(row) >= 0;
  }

  /** Changes slopes as little as it takes to belong to the arguments that were placed. */
  void align(double[] arguments, double[] slopes) {
    for (int r = 0; r < held.length; r++) {
      Curve any = level.curveOf(r);
      if (any instanceof PiecewiseCurve curve) {
        int segment = Segments.holding(curve, arguments[r], 0);
        slopes[r] =
            held[r]
                ? Segments.clamp(curve, segment, slopes[r])
                : Segments.slope(curve, segment, arguments[r]);
      } else if (any instanceof SmoothCurve smooth && smooth.contains(arguments[r])) {
        slopes[r] = smooth.slope(arguments[r]);
      }
    }
    for (Norm norm : norms) {
      double[] along = held[norm.start] ? slopes : arguments;
      double length = Kinks.length(along, norm.start, norm.end);
      double wanted =
          held[norm.start] ? Math.min(length, norm.radius) : Segments.slopeAt(norm.curve, length);
      for (int r = norm.start; r < norm.end; r++) {
        slopes[r] = length == 0 ? 0 : along[r] * (wanted / length);
      }
    }
    ranks.forEach(rank -> rank.align(slopes));
  }

  /** Returns how far the slope of each held row may move, in the equilibrated rows; else 0. */
  double[] margins(double[] arguments, double[] slopes) {
    double[] scales = level.rowScales();
    double[] margins = new double[held.length];
    for (int r = 0; r < held.length; r++) {
      if (held[r] && level.curveOf(r) instanceof PiecewiseCurve curve) {
        int segment = Segments.holding(curve, arguments[r], 0);
        double below = slopes[r] - Segments.end(curve, segment, -1);
        double above = Segments.end(curve, segment, 1) - slopes[r];
        margins[r] = Math.max(0, Math.min(below, above)) / scales[r];
      }
    }
    for (Norm norm : norms) {
      if (held[norm.start]) {
        double room = Math.max(0, norm.radius - Kinks.length(slopes, norm.start, norm.end));
        Arrays.fill(margins, norm.start, norm.end, room / scales[norm.start]);
      }
    }
    return margins;
  }
}
