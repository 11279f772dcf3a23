package org.simplebilevel.experiments.internal;

import java.util.List;

/** Curves on a pair of axes. */
public record Plot(
    String title, String xLabel, boolean xLog, String yLabel, boolean yLog, List<Curve> curves)
    implements Panel {
  /** Returns whether a point can be drawn on these axes. */
  public boolean shows(double x, double y) {
    return Double.isFinite(x) && Double.isFinite(y) && (x > 0 || !xLog) && (y > 0 || !yLog);
  }

  /** Returns this plot under another heading. */
  public Plot withTitle(String heading) {
    return new Plot(heading, xLabel, xLog, yLabel, yLog, curves);
  }
}
