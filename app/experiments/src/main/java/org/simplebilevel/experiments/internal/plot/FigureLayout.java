package org.simplebilevel.experiments.internal.plot;

import java.util.ArrayList;
import java.util.List;
import org.simplebilevel.experiments.internal.plot.Canvas.Anchor;
import org.simplebilevel.experiments.internal.plot.Canvas.Point;

/** Sets panels at their printed size: one fills a journal's column, and more fill its page. */
final class FigureLayout {
  static final double TEXT_SIZE = 8;
  private static final double COLUMN_WIDTH = 246;
  private static final double PAGE_WIDTH = 504;
  private static final double NOTICE_LINE = 10;
  private static final Pen NOTICE = Pen.solid(0xfff0cc, 0);
  private static final double IMAGE_TITLE = 13;
  private static final double IMAGE_MARGIN = 4;

  private final List<Panel> panels;

  private final int columns;
  private final double panelWidth;
  private final double panelHeight;
  private final Legend legend;
  private final List<String> notice = new ArrayList<>();

  FigureLayout(List<Panel> panels, String warning) {
    this.panels = panels;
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
    } else if (panels.get(0) instanceof HeatMap map) {
      columns = map.isWide() ? 1 : Math.min(count, 2);
      panelWidth = map.isWide() ? PAGE_WIDTH : COLUMN_WIDTH;
      panelHeight = new HeatMapPainter(map, panelWidth).height();
    } else if (panels.get(0) instanceof Spreads spreads) {
      columns = Math.min(count, 2);
      panelWidth = COLUMN_WIDTH;
      panelHeight = SpreadsPainter.heightOf(spreads);
    } else {
      columns = count == 4 ? 2 : Math.min(count, 3);
      panelWidth = columns == 1 ? COLUMN_WIDTH : PAGE_WIDTH / columns;
      panelHeight = columns == 3 ? 150 : 176;
    }
    legend =
        new Legend(
            panels.stream().filter(Plot.class::isInstance).map(Plot.class::cast).toList(), width());
    for (String word : warning.isEmpty() ? new String[0] : warning.split(" ", -1)) {
      int last = notice.size() - 1;
      if (last >= 0
          && Canvas.widthOf(notice.get(last) + " " + word, TEXT_SIZE) * Canvas.WIDEST_FONT
              <= width() - 12) {
        notice.set(last, notice.get(last) + " " + word);
      } else {
        notice.add(Canvas.fitted(word, TEXT_SIZE, width() - 16));
      }
    }
  }

  double width() {
    return columns * panelWidth;
  }

  double height() {
    int rows = (panels.size() + columns - 1) / columns;
    return legend.height() + rows * panelHeight + noticeHeight();
  }

  void draw(Canvas canvas) {
    legend.draw(canvas);
    drawNotice(canvas);
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      Point corner = new Point((i % columns) * panelWidth, legend.height() + row * panelHeight);
      if (panels.get(i) instanceof Plot plot) {
        new PlotPainter(plot, corner, panelWidth, panelHeight).draw(canvas);
      } else if (panels.get(i) instanceof HeatMap map) {
        new HeatMapPainter(map, panelWidth).draw(canvas, corner);
      } else if (panels.get(i) instanceof Spreads spreads) {
        SpreadsPainter.draw(canvas, spreads, corner, panelWidth);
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

  private void drawNotice(Canvas canvas) {
    double top = height() - noticeHeight();
    if (!notice.isEmpty()) {
      canvas.fill(Canvas.box(2, top, width() - 4, noticeHeight() - 1), NOTICE, 1);
    }
    for (int i = 0; i < notice.size(); i++) {
      canvas.text(notice.get(i), 7, top + (i + 1) * NOTICE_LINE, TEXT_SIZE, Anchor.START);
    }
  }

  private double noticeHeight() {
    return notice.isEmpty() ? 0 : notice.size() * NOTICE_LINE + 6;
  }
}
