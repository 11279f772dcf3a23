package org.simplebilevel.experiments.internal.plot;

import java.util.Arrays;

/** A line, with a band around it. NaN leaves a gap. The arrays are shared and never changed. */
public final class Curve {
  /** The series of a grey line that belongs to no algorithm, such as a reference value. */
  public static final int BACKDROP = -1;

  /** The series of a line through several algorithms, which a report's switches do not hide. */
  public static final int UNLISTED = 0x7fff_ffff;

  public final String label;
  public final int series;
  public final double[] x;
  public final double[] y;
  public final double[] low;
  public final double[] high;
  public final Look look;

  /** Describes a line whose band runs from low to high. Its series decides colour and dashes. */
  public Curve(String label, int series, double[] x, double[] y, double[] low, double[] high) {
    this(label, series, x, y, low, high, Look.of(Pen.of(series), label));
  }

  private Curve(
      String label, int series, double[] x, double[] y, double[] low, double[] high, Look look) {
    this.look = look;
    this.label = label;
    this.series = series;
    this.x = x;
    this.y = y;
    this.low = low;
    this.high = high;
  }

  /** Describes a line without a band. */
  public Curve(String label, int series, double[] x, double[] y) {
    this(label, series, x, y, y, y);
  }

  /** Returns this curve with another pen, name or role. */
  public Curve with(Look other) {
    return new Curve(label, series, x, y, low, high, other);
  }

  boolean isMuted() {
    return look.role() == Look.Role.MUTED;
  }

  /** Returns whether the band has any width. */
  public boolean hasBand() {
    return !Arrays.equals(low, high);
  }
}
