package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/** Curves on a pair of axes. On a vertical log axis, what is not above 0 lies on the lower edge. */
public record Plot(
    Style style,
    String title,
    String xLabel,
    boolean xLog,
    String yLabel,
    boolean yLog,
    List<Curve> curves)
    implements Panel {
  /** More bands than this would cover each other. */
  public static final int MOST_BANDS = 4;

  /** What a plot shows. */
  public enum Style {
    /** Values against a cost. */
    CONVERGENCE,
    /** Results against a parameter, with a dot for each value that was tried. */
    SWEEP,
    /** Shares from 0 to 1 against a ratio. */
    PROFILE,
    /** Entries against their index, in solid lines that the title names. */
    SIGNAL
  }

  /** Describes a plot whose horizontal axis is logarithmic, unless it shows a signal. */
  public Plot(
      Style style, String title, String xLabel, String yLabel, boolean yLog, List<Curve> curves) {
    this(style, title, xLabel, style != Style.SIGNAL, yLabel, yLog, curves);
  }

  /** Returns this plot under another heading. */
  public Plot withTitle(String heading) {
    return new Plot(style, heading, xLabel, xLog, yLabel, yLog, curves);
  }

  /** Returns the curves whose bands are drawn: none if they are too many. */
  List<Curve> banded() {
    List<Curve> banded =
        curves.stream().filter(curve -> curve.hasBand() && !curve.isMuted()).toList();
    return banded.size() <= MOST_BANDS ? banded : List.of();
  }
}
