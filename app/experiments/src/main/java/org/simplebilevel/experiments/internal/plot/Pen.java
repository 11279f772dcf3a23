package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/**
 * How a line is drawn. Series differ in dashes too, so that they survive printing in grey.
 *
 * @param rgb the colour
 * @param dashes lengths drawn and skipped, in points
 */
public record Pen(int rgb, double width, List<Double> dashes) {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final List<Integer> COLOURS =
      List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000);

  private static final List<List<Double>> DASHES =
      List.of(
          List.of(),
          List.of(4.5, 1.8),
          List.of(1.2, 1.4),
          List.of(5.0, 1.5, 1.2, 1.5),
          List.of(2.6, 1.4));

  /** Points along viridis, which darkens evenly, also in grey. */
  private static final List<Integer> RAMP =
      List.of(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725);

  /** Yellow lines would vanish on white. */
  private static final double LIGHTEST_LINE = 0.88;

  static final Pen MUTED = solid(0xc8c8c8, 0.6);

  /** Returns the pen at a share of the way along an ordered family. Families differ in dashes. */
  public static Pen along(double share, int family) {
    return new Pen(shade(LIGHTEST_LINE * share), 1.1, DASHES.get(family % DASHES.size()));
  }

  /** Returns the colour at a share of the way from dark to light. */
  static int shade(double share) {
    double place = share * (RAMP.size() - 1);
    int below = Math.min((int) place, RAMP.size() - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (RAMP.get(below) >> shift) & 0xff;
      int to = (RAMP.get(below + 1) >> shift) & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return rgb;
  }

  /** Returns the pen of a curve's series. */
  public static Pen of(int series) {
    return series == Curve.BACKDROP
        ? solid(0x999999, 0.9)
        : new Pen(COLOURS.get(series % COLOURS.size()), 1.25, DASHES.get(series % DASHES.size()));
  }

  static Pen of(Curve curve, Plot.Style style) {
    if (style != Plot.Style.SIGNAL) {
      return curve.isMuted() ? MUTED : curve.look.pen();
    }
    return curve.series == Curve.BACKDROP
        ? solid(0xbbbbbb, 1.6)
        : solid(curve.look.pen().rgb(), 0.7);
  }

  static Pen solid(int rgb, double width) {
    return new Pen(rgb, width, List.of());
  }

  /** Returns the colour as CSS. */
  public String colour() {
    return "#" + Integer.toHexString(0x1000000 | rgb).substring(1);
  }
}
