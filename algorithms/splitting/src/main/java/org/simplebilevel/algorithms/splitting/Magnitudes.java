package org.simplebilevel.algorithms.splitting;

import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.algorithms.auto.internal.shape.Spectral;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.PiecewiseCurve;
import org.simplebilevel.spi.term.SmoothCurve;

/** First guesses at the lengths of a solution and its slopes, in the equilibrated level. */
final class Magnitudes {
  private Magnitudes() {}

  /** Returns the length of the start, or of its rows' distances from their minima if larger. */
  static double ofPoint(Program level, double[] start) {
    double[] gaps = level.times(start);
    Doubles.add(1, level.offsets(), gaps);
    for (int r = 0; r < gaps.length; r++) {
      if (level.curveOf(r) instanceof PiecewiseCurve curve) {
        gaps[r] -= Segments.lowest(curve).orElse(curve).prox(gaps[r], 0);
      }
    }
    double length =
        Math.max(
            Vectors.norm(Doubles.times(level.rowScales(), gaps)),
            Vectors.norm(Doubles.of(start.length, j -> start[j] / level.columnScales()[j])));
    return length > 0 ? length : 1;
  }

  /** Returns the length of the terms' slopes at a point of some length. A cell counts once. */
  static double ofSlopes(Program level, double pointLength) {
    double[] scales = level.rowScales();
    double entry = pointLength / Math.sqrt(level.variables());
    double[] slopes = new double[level.rows()];
    for (int r = 0; r < slopes.length; r++) {
      Curve curve = level.curveOf(r);
      slopes[r] = curve == null ? 0 : steepness(curve, entry / scales[r]) / scales[r];
    }
    for (Placed cell : level.placed()) {
      if (cell.shape() instanceof Spectral shape) {
        double scale = scales[cell.start()];
        slopes[cell.start()] = steepness(shape.curve(), entry / scale) / scale;
      }
    }
    double length = Vectors.norm(slopes);
    return length > 0 && length < Double.POSITIVE_INFINITY ? length : pointLength;
  }

  private static double steepness(Curve curve, double z) {
    if (curve instanceof SmoothCurve smooth) {
      return Math.abs(smooth.slope(smooth.inside(z)));
    }
    PiecewiseCurve pieces = (PiecewiseCurve) curve;
    double steepest = 0;
    for (int i = 0; i < pieces.pieces(); i++) {
      steepest = Math.max(steepest, Math.abs(pieces.intercept(i)) + pieces.curvature(i) * z);
    }
    return steepest;
  }
}
