package org.simplebilevel.experiments.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.plot.Canvas.Anchor;
import org.simplebilevel.experiments.internal.plot.Canvas.Point;

/** Sets panels at their printed size: one fills a journal's column, and more fill its page. */
final class FigureLayout {
  static final double TEXT_SIZE = 8;
  private static final double COLUMN_WIDTH = 246;
  private static final double PAGE_WIDTH = 504;
  private static final double LEGEND_LINE = 11;
  private static final double SAMPLE_LENGTH = 18;
  private static final double ENTRY_PADDING = SAMPLE_LENGTH + 16;
  private static final double IMAGE_TITLE = 13;
  private static final double IMAGE_MARGIN = 4;

  private final List<Panel> panels;
  private final Plot.Style style;
  private final int columns;
  private final double panelWidth;
  private final double panelHeight;
  private final List<List<Curve>> legend = new ArrayList<>();

  FigureLayout(List<Panel> panels) {
    this.panels = panels;
    style = panels.get(0) instanceof Plot plot ? plot.style() : Plot.Style.SIGNAL;
    int count = panels.size();
    if (panels.get(0) instanceof Image image) {
      columns = count <= 6 ? count : 4;
      panelWidth = PAGE_WIDTH / Math.max(columns, 3);
      double aspect = (double) image.pixels().getHeight() / image.pixels().getWidth();
      panelHeight = IMAGE_TITLE + IMAGE_MARGIN + (panelWidth - 2 * IMAGE_MARGIN) * aspect;
    } else if (panels.get(0) instanceof Intervals intervals) {
      columns = 1;
      panelWidth = PAGE_WIDTH;
      panelHeight = IntervalsPainter.heightOf(intervals);
    } else {
      columns = count == 4 ? 2 : Math.min(count, 3);
      panelWidth = columns == 1 ? COLUMN_WIDTH : PAGE_WIDTH / columns;
      panelHeight = columns == 3 ? 150 : 176;
    }
    Map<String, Curve> entries = new LinkedHashMap<>();
    panels.stream()
        .flatMap(panel -> panel instanceof Plot plot ? plot.curves().stream() : Stream.empty())
        .filter(curve -> curve.series == Curve.BACKDROP || style != Plot.Style.SIGNAL)
        .sorted(Comparator.comparing(curve -> Integer.toUnsignedLong(curve.series)))
        .forEach(curve -> entries.putIfAbsent(curve.label, curve));
    for (Curve entry : entries.values()) {
      if (legend.isEmpty() || widthOf(legend.get(legend.size() - 1)) + widthOf(entry) > width()) {
        legend.add(new ArrayList<>());
      }
      legend.get(legend.size() - 1).add(entry);
    }
  }

  double width() {
    return columns * panelWidth;
  }

  double height() {
    int rows = (panels.size() + columns - 1) / columns;
    return legendHeight() + rows * panelHeight;
  }

  void draw(Canvas canvas) {
    for (int i = 0; i < legend.size(); i++) {
      drawLegendLine(canvas, legend.get(i), (i + 1) * LEGEND_LINE - 1);
    }
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      Point corner = new Point((i % columns) * panelWidth, legendHeight() + row * panelHeight);
      if (panels.get(i) instanceof Plot plot) {
        new PlotPainter(plot, corner, panelWidth, panelHeight).draw(canvas);
      } else if (panels.get(i) instanceof Image image) {
        drawImage(canvas, image, corner);
      } else if (panels.get(i) instanceof Intervals intervals) {
        new IntervalsPainter(intervals, panelWidth).draw(canvas);
      }
    }
  }

  private void drawImage(Canvas canvas, Image image, Point corner) {
    double side = panelWidth - 2 * IMAGE_MARGIN;
    canvas.text(
        Canvas.fitted(image.title(), TEXT_SIZE, side),
        corner.x() + panelWidth / 2,
        corner.y() + IMAGE_TITLE - IMAGE_MARGIN,
        TEXT_SIZE,
        Anchor.MIDDLE);
    Point inside = new Point(corner.x() + IMAGE_MARGIN, corner.y() + IMAGE_TITLE);
    canvas.image(image, inside, side, panelHeight - IMAGE_TITLE - IMAGE_MARGIN);
  }

  private void drawLegendLine(Canvas canvas, List<Curve> entries, double baseline) {
    double x = (width() - widthOf(entries)) / 2 + 6;
    for (Curve entry : entries) {
      canvas.line(
          x, baseline - 2.7, x + SAMPLE_LENGTH, baseline - 2.7, Pen.of(entry.series, style));
      canvas.text(labelOf(entry), x + SAMPLE_LENGTH + 4, baseline, TEXT_SIZE, Anchor.START);
      x += widthOf(entry);
    }
  }

  private double legendHeight() {
    return legend.isEmpty() ? 0 : legend.size() * LEGEND_LINE + 3;
  }

  private String labelOf(Curve entry) {
    return Canvas.fitted(entry.label, TEXT_SIZE, width() - ENTRY_PADDING);
  }

  private double widthOf(Curve entry) {
    return ENTRY_PADDING + Canvas.widthOf(labelOf(entry), TEXT_SIZE);
  }

  private double widthOf(List<Curve> entries) {
    return entries.stream().mapToDouble(this::widthOf).sum();
  }
}
