package org.simplebilevel.algorithms.interiorpoint.internal.cones;

import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/**
 * A curve in other units. A smooth one is a single piece, over its domain.
 *
 * @param argumentUnit the curve's own argument for 1 here
 * @param slopeUnit its own slope for 1 here
 */
public record ScaledCurve(Curve curve, PiecewiseCurve ends, double argumentUnit, double slopeUnit) {
  private static final int MOST_HALVINGS = 60;

  /** A step may change a smooth slope this many times as much as its curvature predicts. */
  private static final double OVERSHOOT = 4;

  public static ScaledCurve of(Curve curve, double argumentUnit, double slopeUnit) {
    return new ScaledCurve(
        curve,
        curve instanceof PiecewiseCurve own ? own : Segments.domain(curve),
        argumentUnit,
        slopeUnit);
  }

  int pieces() {
    return ends.pieces();
  }

  double end(int index) {
    return ends.end(index) / argumentUnit;
  }

  double slope(int piece, double z) {
    return (curve instanceof PiecewiseCurve own
            ? Segments.slope(own, 2 * piece + 1, z * argumentUnit)
            : ((SmoothCurve) curve).slope(z * argumentUnit))
        / slopeUnit;
  }

  double curvature(int piece, double z) {
    return (curve instanceof PiecewiseCurve own
            ? own.curvature(piece)
            : ((SmoothCurve) curve).curvature(z * argumentUnit))
        * argumentUnit
        / slopeUnit;
  }

  boolean isStraight(int piece) {
    return curve instanceof PiecewiseCurve own && own.curvature(piece) == 0;
  }

  /** Returns whether a piece rises so steeply to one side that it is never entered. */
  boolean isWall(int piece, int side, double steep) {
    double entrance = end(side > 0 ? piece : piece + 1);
    return Double.isFinite(entrance) && side * slope(piece, entrance) > steep;
  }

  /** Returns z, or for a smooth curve a point near it with a moderate slope. */
  double inside(double z) {
    boolean moderate =
        !(curve instanceof SmoothCurve smooth)
            || (smooth.contains(z * argumentUnit) && Math.abs(slope(0, z)) <= OVERSHOOT);
    return moderate ? z : curve.prox(z * argumentUnit, argumentUnit / slopeUnit) / argumentUnit;
  }

  /** Shortens a step until it stays in a smooth curve's domain, and nearly linear. */
  double reach(double z, double step, double longest) {
    if (!(curve instanceof SmoothCurve smooth)) {
      return longest;
    }
    double length = Math.min(longest, 1.02);
    double slope = slope(0, z);
    double rate = OVERSHOOT * Math.abs(curvature(0, z) * step);
    for (int k = 0; k < MOST_HALVINGS; k++, length /= 2) {
      double next = z + length * step;
      if (smooth.contains(next * argumentUnit)
          && Math.abs(slope(0, next) - slope) <= length * rate + 0.1) {
        break;
      }
    }
    return length;
  }
}
