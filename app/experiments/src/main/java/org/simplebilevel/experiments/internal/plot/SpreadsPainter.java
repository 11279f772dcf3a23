package org.simplebilevel.experiments.internal.plot;

import java.util.stream.DoubleStream;
import org.simplebilevel.experiments.internal.plot.Canvas.Anchor;
import org.simplebilevel.experiments.internal.plot.Canvas.Point;

/** Draws medians and their spreads, one below the other. */
final class SpreadsPainter {
  private static final double NAME_SIZE = 7;
  private static final double ROW = 9;
  private static final double ABOVE = 5;
  private static final double BELOW = 27;
  private static final int GREY = 0x777777;

  private SpreadsPainter() {}

  static double heightOf(Spreads panel) {
    return ABOVE + ROW * panel.rows().size() + BELOW;
  }

  static void draw(Canvas canvas, Spreads panel, Point corner, double width) {
    Axis axis =
        panel
            .quantity()
            .axisOver(
                panel.rows().stream()
                    .flatMapToDouble(row -> DoubleStream.of(row.low(), row.median(), row.high())),
                true);
    double names =
        Math.min(
            0.36 * width,
            panel.rows().stream()
                .mapToDouble(row -> Canvas.widthOf(row.look().fullName(), NAME_SIZE))
                .max()
                .orElse(0));
    double left = corner.x() + names * Canvas.WIDEST_FONT + 7;
    double length = corner.x() + width - 11 - left;
    double top = corner.y() + ABOVE;
    double bottom = top + ROW * panel.rows().size();
    double free = Double.NEGATIVE_INFINITY;
    for (Axis.Tick tick : axis.ticks()) {
      double x = left + tick.share() * length;
      double half = PlotPainter.widthOf(tick) / 2;
      if (!tick.text().isEmpty()) {
        canvas.line(x, top, x, bottom, PlotPainter.GRID);
      }
      // Beside long names, the axis has no room for every label.
      if (!tick.text().isEmpty() && x - half >= free) {
        PlotPainter.drawLabel(canvas, tick, x - half, bottom + 10);
        free = x + half + 6;
      }
    }
    canvas.line(Canvas.box(left, top, length, bottom - top), PlotPainter.FRAME);
    double y = top + ROW / 2;
    for (Spreads.Row row : panel.rows()) {
      canvas.text(
          Canvas.fitted(row.look().fullName(), NAME_SIZE, names + 1),
          left - 4,
          y + 2.4,
          NAME_SIZE,
          Anchor.END);
      if (Double.isFinite(row.median())) {
        Pen pen =
            Pen.solid(row.look().role() == Look.Role.MUTED ? GREY : row.look().pen().rgb(), 1.2);
        canvas.line(left, y, left + length, y, PlotPainter.GRID);
        canvas.line(
            left + axis.share(row.low()) * length,
            y,
            left + axis.share(row.high()) * length,
            y,
            pen);
        canvas.fill(
            PlotPainter.dot(new Point(left + axis.share(row.median()) * length, y), 2), pen, 1);
      } else {
        canvas.text("none", left + length - 3, y + 2.2, NAME_SIZE - 1, Anchor.END);
      }
      y += ROW;
    }
    String title = Canvas.fitted(panel.title(), FigureLayout.TEXT_SIZE, length + 16);
    canvas.text(
        title, left + length / 2, bottom + BELOW - 6, FigureLayout.TEXT_SIZE, Anchor.MIDDLE);
  }
}
