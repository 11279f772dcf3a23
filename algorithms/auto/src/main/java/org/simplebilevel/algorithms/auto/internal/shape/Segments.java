package org.simplebilevel.algorithms.auto.internal.shape;

import java.util.Optional;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * The graph of a piecewise curve's slopes, as a chain of segments. Segment 2i is the upright one at
 * end i, if that is a kink, and segment 2i + 1 belongs to piece i.
 */
public final class Segments {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Segments() {}

  public static boolean isKink(int segment) {
    return segment % 2 == 0;
  }

  public static boolean isFlat(PiecewiseCurve curve, int segment) {
    return !isKink(segment) && curve.curvature(segment / 2) == 0;
  }

  /** Returns whether the curve has one slope on the whole line. */
  public static boolean isLinear(PiecewiseCurve curve) {
    return curve.pieces() == 1 && !curve.isKink(0) && !curve.isKink(1) && curve.curvature(0) == 0;
  }

  public static boolean isZero(PiecewiseCurve curve) {
    return isLinear(curve) && curve.intercept(0) == 0;
  }

  /** Returns how far the argument moves for a unit of slope: 0 at a kink, infinity where flat. */
  public static double compliance(PiecewiseCurve curve, int segment) {
    return isKink(segment) ? 0 : 1 / curve.curvature(segment / 2);
  }

  /** Returns the slope on a piece, or on its continuation. */
  public static double slope(PiecewiseCurve curve, int segment, double z) {
    return curve.intercept(segment / 2)
        + (isFlat(curve, segment) ? 0 : curve.curvature(segment / 2) * z);
  }

  /**
   * Returns the segment on which the prox of {@code z + step y} lies; a corner counts as a piece.
   */
  public static int locate(PiecewiseCurve curve, double z, double y, double step) {
    for (int i = 0; i <= curve.pieces(); i++) {
      double gap = z - curve.end(i);
      if (i > 0 && (gap == -INFINITY || gap + step * (y - curve.slopeBelow(i)) <= 0)) {
        return 2 * i - 1;
      } else if (curve.isKink(i)
          && (i == curve.pieces() || gap + step * (y - curve.slopeAbove(i)) < 0)) {
        return 2 * i;
      }
    }
    return 2 * curve.pieces() - 1;
  }

  /** Returns the segment of an argument alone: a kink if it is that near to one. */
  public static int holding(PiecewiseCurve curve, double z, double margin) {
    for (int i = 0; i <= curve.pieces(); i++) {
      if (curve.isKink(i) && Math.abs(z - curve.end(i)) <= margin) {
        return 2 * i;
      } else if (z < curve.end(i)) {
        return Math.max(0, 2 * i - 1);
      }
    }
    return 2 * curve.pieces() - (curve.isKink(curve.pieces()) ? 0 : 1);
  }

  /** Returns the slope at an argument; at a kink, the one nearest to 0. */
  public static double slopeAt(PiecewiseCurve curve, double z) {
    int segment = holding(curve, z, 0);
    return isKink(segment) ? clamp(curve, segment, 0) : slope(curve, segment, z);
  }

  /** Returns the flat segment whose slope is nearest to y and within a margin of it, or -1. */
  public static int flatNear(PiecewiseCurve curve, double y, double margin) {
    int nearest = -1;
    double least = margin;
    for (int i = 0; i < curve.pieces(); i++) {
      if (curve.curvature(i) == 0 && Math.abs(curve.intercept(i) - y) <= least) {
        nearest = 2 * i + 1;
        least = Math.abs(curve.intercept(i) - y);
      }
    }
    return nearest;
  }

  /** Returns where a segment ends on one side: as a slope for a kink, and else as an argument. */
  public static double end(PiecewiseCurve curve, int segment, int side) {
    if (isKink(segment)) {
      return side > 0 ? curve.slopeAbove(segment / 2) : curve.slopeBelow(segment / 2);
    }
    return curve.end(segment / 2 + (side > 0 ? 1 : 0));
  }

  /** Returns the nearest value on a segment, in the coordinate in which it ends. */
  public static double clamp(PiecewiseCurve curve, int segment, double value) {
    return Math.max(end(curve, segment, -1), Math.min(end(curve, segment, 1), value));
  }

  /** Returns the next segment on a side where this one has a finite end. */
  public static int next(PiecewiseCurve curve, int segment, int side) {
    int next = segment + side;
    return isKink(next) && !curve.isKink(next / 2) ? next + side : next;
  }

  /** Returns the arguments at which a slope within a margin of y is a subgradient, given one. */
  public static PiecewiseCurve face(PiecewiseCurve curve, double z, double y, double margin) {
    double lower = INFINITY;
    double upper = -INFINITY;
    for (int i = 0; i < curve.pieces(); i++) {
      if (curve.curvature(i) == 0 && Math.abs(curve.intercept(i) - y) <= margin) {
        lower = Math.min(lower, curve.end(i));
        upper = curve.end(i + 1);
      }
    }
    if (curve.pieces() <= 1
        && lower == curve.end(0)
        && upper == curve.end(curve.pieces())
        && curve.intercept(0) == 0) {
      return curve;
    }
    return lower < upper ? Curve.interval(lower, upper) : Curve.interval(z, z);
  }

  /** Returns the curve's minimizers, if it has any. */
  public static Optional<PiecewiseCurve> lowest(PiecewiseCurve curve) {
    if (flatNear(curve, 0, 0) >= 0) {
      return Optional.of(face(curve, 0, 0, 0));
    }
    for (int i = 0; i <= curve.pieces(); i++) {
      double z = Double.NaN;
      if (curve.isKink(i) && curve.slopeBelow(i) <= 0 && curve.slopeAbove(i) >= 0) {
        z = curve.end(i);
      } else if (i < curve.pieces() && curve.slopeAbove(i) <= 0 && curve.slopeBelow(i + 1) >= 0) {
        z = 0 - curve.intercept(i) / curve.curvature(i);
      }
      if (!Double.isNaN(z)) {
        return Optional.of(Curve.interval(z, z));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the closure of the domain. Of a smooth curve only one that ends at 0 is recognised, as
   * that of a logarithm does.
   */
  public static PiecewiseCurve domain(Curve curve) {
    if (curve instanceof PiecewiseCurve pieces) {
      return Curve.interval(pieces.end(0), pieces.end(pieces.pieces()));
    }
    SmoothCurve smooth = (SmoothCurve) curve;
    double inside = smooth.inside(1);
    boolean endsAtZero = inside != 0 && !smooth.contains(-Math.signum(inside) * Double.MIN_VALUE);
    return Curve.interval(
        endsAtZero && inside > 0 ? 0 : -INFINITY, endsAtZero && inside < 0 ? 0 : INFINITY);
  }
}
