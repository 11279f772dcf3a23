package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/** A page, measured in points from its top left corner. */
interface Canvas {
  double BAND_OPACITY = 0.18;

  /** A viewer of SVG that lacks Helvetica may set text this much wider. */
  double WIDEST_FONT = 1.16;

  /** A place on the page. */
  record Point(double x, double y) {}

  /** Which part of a text stands at its point, as a share of its width. */
  enum Anchor {
    START(0),
    MIDDLE(0.5),
    END(1);

    final double share;

    Anchor(double share) {
      this.share = share;
    }
  }

  void line(List<Point> points, Pen pen);

  void fill(List<Point> outline, Pen pen, double opacity);

  /** Writes black text on a baseline, which runs upwards if asked. */
  void text(String text, Point at, double size, Anchor anchor, boolean upwards);

  void image(Image image, Point corner, double width, double height);

  default void line(double x1, double y1, double x2, double y2, Pen pen) {
    line(List.of(new Point(x1, y1), new Point(x2, y2)), pen);
  }

  default void text(String text, double x, double y, double size, Anchor anchor) {
    text(text, new Point(x, y), size, anchor, false);
  }

  /** Returns the corners of a rectangle, and the first again. */
  static List<Point> box(double x, double y, double width, double height) {
    Point corner = new Point(x, y);
    return List.of(
        corner,
        new Point(x + width, y),
        new Point(x + width, y + height),
        new Point(x, y + height),
        corner);
  }

  /** Estimates the width of text in a font like Helvetica. */
  static double widthOf(String text, double size) {
    return size * text.codePoints().mapToDouble(Canvas::ems).sum();
  }

  /** Shortens text in the middle, since specs differ at either end, until it fits. */
  static String fitted(String text, double size, double width) {
    int[] letters = text.codePoints().toArray();
    String shown = text;
    for (int half = Math.min(letters.length / 2, 200); widthOf(shown, size) > width; half--) {
      shown = new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
    }
    return shown;
  }

  private static double ems(int letter) {
    if (" .,:;|!'ijltfI()[]-r/".indexOf(letter) >= 0) {
      return 0.3;
    }
    return "mwMW…".indexOf(letter) >= 0 ? 0.86 : Character.isUpperCase(letter) ? 0.7 : 0.56;
  }
}
