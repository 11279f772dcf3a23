package org.simplebilevel.experiments.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.plot.Canvas.Anchor;
import org.simplebilevel.experiments.internal.plot.Canvas.Point;

/** Draws a heat map, with the numbers in its cells where they fit, and a frame around the best. */
final class HeatMapPainter {
  private static final double TEXT_SIZE = FigureLayout.TEXT_SIZE;
  private static final double NAME_SIZE = 7;
  private static final double VALUE_SIZE = 6.5;
  private static final double ABOVE = 15;
  private static final double KEY_WIDTH = 60;
  private static final int KEY_STEPS = 40;
  private static final double LONGEST_NAME = 110;

  /** The darkest shades are left out, so that black numbers stay readable. */
  private static final double DARKEST = 0.42;

  private static final Pen BEST = Pen.solid(0x000000, 1.1);

  private final HeatMap map;
  private final Axis scale;
  private final int columns;
  private final int rows;
  private final double left;
  private final double cellWidth;
  private final double cellHeight;
  private final boolean upright;
  private final int digits;
  private final double below;

  HeatMapPainter(HeatMap map, double width) {
    this.map = map;
    scale = map.quantity().axisOver(map.values().stream().mapToDouble(value -> value), false);
    columns = map.across().names().size();
    digits =
        digitsFor(
            map.values().stream()
                .mapToDouble(Math::abs)
                .filter(Double::isFinite)
                .summaryStatistics());
    rows = map.down().names().size();
    left = (map.down().label().isEmpty() ? 8 : 19) + widest(map.down());
    cellWidth = Math.max(width - left - KEY_WIDTH, 20) / columns;
    cellHeight = Math.min(Math.max(10, Math.min(120.0 / rows, 30)), 600.0 / rows);
    upright = widest(map.across()) > cellWidth - 2;
    below =
        (upright ? widest(map.across()) : NAME_SIZE) + (map.across().label().isEmpty() ? 8 : 20);
  }

  double height() {
    return ABOVE + rows * cellHeight + below;
  }

  void draw(Canvas canvas, Point corner) {
    double x = corner.x() + left;
    double top = corner.y() + ABOVE;
    double width = columns * cellWidth;
    double bottom = top + rows * cellHeight;
    drawCells(canvas, x, top);
    for (int i = 0; i < rows; i += (int) Math.ceil(NAME_SIZE / cellHeight)) {
      canvas.text(
          name(map.down(), i), x - 3, top + (i + 0.5) * cellHeight + 2.4, NAME_SIZE, Anchor.END);
    }
    for (int j = 0; j < columns; j += (int) Math.ceil(NAME_SIZE / cellWidth)) {
      double middle = x + (j + 0.5) * cellWidth;
      Point at = upright ? new Point(middle + 2.4, bottom + 3) : new Point(middle, bottom + 9);
      canvas.text(
          name(map.across(), j), at, NAME_SIZE, upright ? Anchor.END : Anchor.MIDDLE, upright);
    }
    canvas.text(
        Canvas.fitted(map.title(), TEXT_SIZE, width + 40),
        x + width / 2,
        top - 5,
        TEXT_SIZE,
        Anchor.MIDDLE);
    canvas.text(map.across().label(), x + width / 2, bottom + below - 6, TEXT_SIZE, Anchor.MIDDLE);
    canvas.text(
        map.down().label(),
        new Point(corner.x() + 11, (top + bottom) / 2),
        TEXT_SIZE,
        Anchor.MIDDLE,
        true);
    drawKey(canvas, x + width + 6, top, Math.min(bottom - top, 160));
  }

  private void drawCells(Canvas canvas, double x, double top) {
    List<Double> values = map.values();
    boolean numbered =
        cellHeight > VALUE_SIZE + 1
            && values.stream()
                .allMatch(value -> Canvas.widthOf(written(value), VALUE_SIZE) < cellWidth - 1);
    for (int k = 0; k < values.size(); k++) {
      List<Point> cell = cell(k, x, top);
      double value = values.get(k);
      canvas.fill(
          cell, Double.isFinite(value) ? shade(scale.share(value)) : Pen.solid(0xf0f0f0, 0), 1);
      if (numbered) {
        canvas.text(
            written(value),
            cell.get(0).x() + cellWidth / 2,
            cell.get(0).y() + cellHeight / 2 + 2.3,
            VALUE_SIZE,
            Anchor.MIDDLE);
      }
    }
    if (map.marksBest()) {
      double sign = map.quantity().higherIsBetter() ? -1 : 1;
      double best =
          values.stream()
              .filter(Double::isFinite)
              .mapToDouble(value -> sign * value)
              .min()
              .orElse(Double.NaN);
      // As in the tables, numbers that read alike share the mark.
      int[] winners =
          IntStream.range(0, values.size())
              .filter(
                  k ->
                      Double.isFinite(values.get(k))
                          && written(values.get(k)).equals(written(sign * best)))
              .toArray();
      if (winners.length < values.size()) {
        IntStream.of(winners).forEach(k -> canvas.line(cell(k, x, top), BEST));
      }
    }
  }

  private List<Point> cell(int index, double x, double top) {
    int row = index / columns;
    return Canvas.box(
        x + (index % columns) * cellWidth, top + row * cellHeight, cellWidth, cellHeight);
  }

  private void drawKey(Canvas canvas, double x, double top, double height) {
    for (int step = KEY_STEPS; step > 0; step--) {
      // Each step lies on the last, so that no seam shows.
      canvas.fill(
          Canvas.box(x, top, 6, height * step / KEY_STEPS), shade(1 - (step - 0.5) / KEY_STEPS), 1);
    }
    double labels = 0;
    for (Axis.Tick tick : scale.ticks()) {
      if (!tick.text().isEmpty()) {
        double y = top + (1 - tick.share()) * height;
        canvas.line(x + 6, y, x + 8, y, PlotPainter.FRAME);
        PlotPainter.drawLabel(canvas, tick, x + 9.5, y + 2.5);
        labels = Math.max(labels, PlotPainter.widthOf(tick));
      }
    }
    String label = Canvas.fitted(map.quantity().label(), NAME_SIZE, height + 24);
    canvas.text(
        label,
        new Point(x + Math.min(labels * Canvas.WIDEST_FONT + 18, KEY_WIDTH - 7), top + height / 2),
        NAME_SIZE,
        Anchor.MIDDLE,
        true);
  }

  private Pen shade(double share) {
    double goodness = map.quantity().higherIsBetter() ? share : 1 - share;
    return Pen.solid(Pen.shade(DARKEST + (1 - DARKEST) * goodness), 0);
  }

  private String written(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    BigDecimal number = new BigDecimal(value, new MathContext(digits));
    boolean whole = value == Math.rint(value) || Math.abs(value) >= Math.pow(10, digits);
    if (Math.abs(value) < 1e5 && (whole || Math.abs(value) >= 0.01)) {
      return whole ? Long.toString(Math.round(value)) : number.toPlainString();
    }
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
        .replaceAll("e\\+?(-?)0?", "e$1");
  }

  /** Values that lie close together need more digits to differ. */
  private static int digitsFor(DoubleSummaryStatistics sizes) {
    double narrowness = sizes.getMax() / (sizes.getMax() - sizes.getMin());
    return narrowness > 1000 ? 5 : narrowness > 30 ? 4 : narrowness > 3 ? 3 : 2;
  }

  private static String name(HeatMap.Side side, int index) {
    return Canvas.fitted(side.names().get(index), NAME_SIZE, LONGEST_NAME);
  }

  static double widest(HeatMap.Side side) {
    return Canvas.WIDEST_FONT
        * IntStream.range(0, side.names().size())
            .mapToDouble(i -> Canvas.widthOf(name(side, i), NAME_SIZE))
            .max()
            .orElse(0);
  }
}
