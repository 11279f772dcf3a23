package org.simplebilevel.algorithms.auto.internal.rigid;

import org.simplebilevel.algorithms.auto.internal.shape.Segments;
import org.simplebilevel.spi.term.PiecewiseCurve;

/** What the kinks of a curve hold. */
public final class Kinks {
  private Kinks() {}

  /** Returns the largest slope of an even curve at 0, which is 0 unless it has a kink there. */
  public static double reachAtZero(PiecewiseCurve curve) {
    int segment = Segments.holding(curve, 0, 0);
    return Segments.isKink(segment) ? Segments.end(curve, segment, 1) : 0;
  }

  /** Returns the length of some consecutive entries. */
  public static double length(double[] v, int from, int to) {
    double squares = 0;
    for (int r = from; r < to; r++) {
      squares += v[r] * v[r];
    }
    return squares > 1e-280 && squares < 1e280 ? Math.sqrt(squares) : scaledLength(v, from, to);
  }

  private static double scaledLength(double[] v, int from, int to) {
    double length = 0;
    for (int r = from; r < to; r++) {
      length = v[r] == 0 ? length : Math.hypot(length, v[r]);
    }
    return length;
  }
}
