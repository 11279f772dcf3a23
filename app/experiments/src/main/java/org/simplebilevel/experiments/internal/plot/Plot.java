package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/** Curves on a pair of axes. On a vertical log axis, what is not above 0 lies on the lower edge. */
public record Plot(
    Style style, String title, String xLabel, String yLabel, boolean yLog, List<Curve> curves)
    implements Panel {
  /** What a plot shows. */
  public enum Style {
    /** Values against a cost, which is on a log axis. */
    CONVERGENCE,
    /** Shares from 0 to 1 against a ratio, which is on a log axis. */
    PROFILE,
    /** Entries against their index, in solid lines that the title names. */
    SIGNAL
  }

  /** Returns whether the horizontal axis is logarithmic. */
  public boolean xLog() {
    return style != Style.SIGNAL;
  }

  /** Returns this plot under another heading. */
  public Plot withTitle(String heading) {
    return new Plot(style, heading, xLabel, yLabel, yLog, curves);
  }
}
