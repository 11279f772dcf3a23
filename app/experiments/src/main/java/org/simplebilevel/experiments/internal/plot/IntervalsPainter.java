package org.simplebilevel.experiments.internal.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.simplebilevel.experiments.internal.plot.Canvas.Anchor;
import org.simplebilevel.experiments.internal.plot.Canvas.Point;
import org.simplebilevel.experiments.internal.plot.Intervals.Row;

/** Draws intervals one below the other. Where they are too many to name, it names some. */
final class IntervalsPainter {
  private static final double TEXT_SIZE = FigureLayout.TEXT_SIZE;
  private static final double ROW = 11;
  private static final int MOST_NAMES = 60;
  private static final double WIDEST_NAME = 120;
  private static final double ABOVE = 18;
  private static final double BELOW = 32;

  /** Beside the axis lie the arrows and the question marks, where no value can be read off. */
  private static final double GUTTER = 12;

  private static final Pen BAR = Pen.solid(Pen.of(0).rgb(), 0.8);
  private static final Pen DOT = Pen.solid(Pen.of(1).rgb(), 0.8);

  private final Intervals panel;
  private final Axis axis;
  private final double left;
  private final double right;
  private final double bottom;
  private final double pitch;

  IntervalsPainter(Intervals panel, double width) {
    this.panel = panel;
    DoubleStream values =
        panel.rows().stream()
            .flatMapToDouble(row -> DoubleStream.of(row.lower(), row.upper(), row.point()));
    axis = new Axis(values, false, true);
    double names =
        panel.rows().stream().mapToDouble(r -> Canvas.widthOf(r.name(), TEXT_SIZE)).max().orElse(0);
    left = Math.min(names, WIDEST_NAME) + 10 + GUTTER;
    right = width - 6 - GUTTER;
    bottom = heightOf(panel) - BELOW;
    pitch = (bottom - ABOVE) / Math.max(1, panel.rows().size());
  }

  static double heightOf(Intervals panel) {
    return ABOVE + ROW * Math.min(panel.rows().size(), MOST_NAMES) + BELOW;
  }

  void draw(Canvas canvas) {
    double middle = (left + right) / 2;
    String title = Canvas.fitted(panel.title(), TEXT_SIZE, right - left);
    canvas.text(title, middle, ABOVE - 6, TEXT_SIZE, Anchor.MIDDLE);
    for (Axis.Tick tick : axis.ticks()) {
      double x = left + tick.share() * (right - left);
      canvas.line(x, ABOVE, x, bottom, PlotPainter.GRID);
      canvas.line(x, bottom, x, bottom + 2.6, PlotPainter.FRAME);
      PlotPainter.drawLabel(canvas, tick, x - PlotPainter.widthOf(tick) / 2, bottom + 11);
    }
    canvas.line(left, bottom, right, bottom, PlotPainter.FRAME);
    int stride = (panel.rows().size() + MOST_NAMES - 1) / MOST_NAMES;
    for (int i = 0; i < panel.rows().size(); i++) {
      Row row = panel.rows().get(i);
      double y = ABOVE + (i + 0.5) * pitch;
      if (i % stride == 0) {
        canvas.line(left, y, right, y, PlotPainter.GRID);
        String name = Canvas.fitted(row.name(), TEXT_SIZE, WIDEST_NAME);
        canvas.text(name, left - GUTTER - 4, y + 2.7, TEXT_SIZE, Anchor.END);
      }
      drawRow(canvas, row, y);
    }
    canvas.text(key(), middle, bottom + BELOW - 7, TEXT_SIZE, Anchor.MIDDLE);
  }

  private String key() {
    List<Row> rows = panel.rows();
    boolean open =
        rows.stream().anyMatch(r -> Double.isInfinite(r.lower()) || Double.isInfinite(r.upper()));
    boolean unknown =
        rows.stream().anyMatch(r -> Double.isNaN(r.lower()) || Double.isNaN(r.upper()));
    return "bar: least to greatest value;  dot: the solution"
        + (open ? ";  arrow: no bound" : "")
        + (unknown ? ";  ?: unknown" : "");
  }

  private void drawRow(Canvas canvas, Row row, double y) {
    // Towards an unknown end, the bar reaches only as far as a known value.
    DoubleSummaryStatistics known =
        DoubleStream.of(row.lower(), row.upper(), row.point())
            .filter(value -> !Double.isNaN(value))
            .map(this::place)
            .summaryStatistics();
    if (known.getCount() > 1) {
      canvas.line(known.getMin(), y, known.getMax(), y, Pen.solid(BAR.rgb(), 0.25 * pitch));
    }
    drawEnd(canvas, row.lower(), y, -1);
    drawEnd(canvas, row.upper(), y, 1);
    if (Double.isFinite(row.point())) {
      double radius = Math.max(0.7, 0.2 * pitch);
      canvas.fill(PlotPainter.dot(new Point(place(row.point()), y), radius), DOT, 1);
    }
  }

  private void drawEnd(Canvas canvas, double end, double y, int side) {
    double edge = side < 0 ? left : right;
    double half = 0.32 * pitch;
    if (Double.isNaN(end)) {
      canvas.text("?", edge + side * GUTTER / 2, y + 2.7, TEXT_SIZE, Anchor.MIDDLE);
    } else if (Double.isInfinite(end)) {
      Point tip = new Point(edge + side * GUTTER * 0.6, y);
      canvas.fill(List.of(new Point(edge, y - half), tip, new Point(edge, y + half)), BAR, 1);
    } else {
      canvas.line(place(end), y - half, place(end), y + half, BAR);
    }
  }

  private double place(double value) {
    return left + axis.share(value) * (right - left);
  }
}
