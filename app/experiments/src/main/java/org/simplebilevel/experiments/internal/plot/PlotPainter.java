package org.simplebilevel.experiments.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.plot.Canvas.Anchor;
import org.simplebilevel.experiments.internal.plot.Canvas.Point;

/** Draws one plot into a rectangle. */
final class PlotPainter {
  private static final double LABEL_SIZE = FigureLayout.TEXT_SIZE;
  private static final double TICK_SIZE = 7;
  private static final double EXPONENT_SIZE = 5.3;
  private static final double BELOW = 27;
  private static final double DOT_RADIUS = 1.6;
  private static final int MOST_DOTS = 15;
  static final Pen FRAME = Pen.solid(0x222222, 0.5);
  static final Pen GRID = Pen.solid(0xe4e4e4, 0.4);

  private final Plot plot;
  private final Axis across;
  private final Axis up;
  private final double left;
  private final double right;
  private final double top;
  private final double bottom;

  PlotPainter(Plot plot, Point corner, double width, double height) {
    DoubleStream xs = plot.curves().stream().flatMapToDouble(curve -> Arrays.stream(curve.x));
    List<double[]> ys = new ArrayList<>();
    plot.curves().forEach(curve -> ys.add(curve.y));
    plot.banded().forEach(curve -> Collections.addAll(ys, curve.low, curve.high));
    if (plot.style() == Plot.Style.PROFILE) {
      ys.add(new double[] {0, 1});
    }
    this.plot = plot;
    across = new Axis(xs, plot.xLog(), plot.style() == Plot.Style.SWEEP);
    up = new Axis(ys.stream().flatMapToDouble(Arrays::stream), plot.yLog(), true);
    double labels = up.ticks().stream().mapToDouble(PlotPainter::widthOf).max().orElse(0);
    left = corner.x() + 17 + Math.max(labels, 17);
    right = corner.x() + width - 9;
    top = corner.y() + (plot.title().isEmpty() ? 5 : 14);
    bottom = corner.y() + height - BELOW;
  }

  void draw(Canvas canvas) {
    double middle = (left + right) / 2;
    if (up.isEmpty()) {
      canvas.text("nothing to show", middle, (top + bottom) / 2, LABEL_SIZE, Anchor.MIDDLE);
    } else {
      drawTicks(canvas);
    }
    plot.curves().stream().filter(Curve::isMuted).forEach(curve -> drawLine(canvas, curve));
    plot.banded().forEach(curve -> drawBand(canvas, curve));
    Point start = new Point(left, top);
    canvas.line(
        List.of(
            start, new Point(right, top), new Point(right, bottom), new Point(left, bottom), start),
        FRAME);
    plot.curves().stream()
        .filter(curve -> !curve.isMuted())
        .forEach(curve -> drawLine(canvas, curve));
    String title = Canvas.fitted(plot.title(), LABEL_SIZE, right - left + 16);
    canvas.text(title, middle, top - 4.5, LABEL_SIZE, Anchor.MIDDLE);
    canvas.text(
        Canvas.fitted(plot.xLabel(), LABEL_SIZE, right - left + 16),
        middle,
        bottom + BELOW - 5,
        LABEL_SIZE,
        Anchor.MIDDLE);
    double labels = up.ticks().stream().mapToDouble(PlotPainter::widthOf).max().orElse(0);
    Point side = new Point(left - labels - 8, (top + bottom) / 2);
    canvas.text(
        Canvas.fitted(plot.yLabel(), LABEL_SIZE, bottom - top + 10),
        side,
        LABEL_SIZE,
        Anchor.MIDDLE,
        true);
  }

  private void drawTicks(Canvas canvas) {
    for (Axis.Tick tick : across.ticks()) {
      double x = left + tick.share() * (right - left);
      if (!tick.text().isEmpty()) {
        canvas.line(x, top, x, bottom, GRID);
        drawLabel(canvas, tick, x - widthOf(tick) / 2, bottom + 11);
      }
      canvas.line(x, bottom, x, bottom + lengthOf(tick), FRAME);
    }
    for (Axis.Tick tick : up.ticks()) {
      double y = bottom - tick.share() * (bottom - top);
      if (!tick.text().isEmpty()) {
        canvas.line(left, y, right, y, GRID);
        drawLabel(canvas, tick, left - 4 - widthOf(tick), y + 2.5);
      }
      canvas.line(left - lengthOf(tick), y, left, y, FRAME);
    }
  }

  static void drawLabel(Canvas canvas, Axis.Tick tick, double start, double baseline) {
    double joint = start + Canvas.widthOf(tick.text(), TICK_SIZE);
    canvas.text(tick.text(), joint, baseline, TICK_SIZE, Anchor.END);
    canvas.text(tick.exponent(), joint + 0.2, baseline - 2.8, EXPONENT_SIZE, Anchor.START);
  }

  static double widthOf(Axis.Tick tick) {
    return Canvas.widthOf(tick.text(), TICK_SIZE) + Canvas.widthOf(tick.exponent(), EXPONENT_SIZE);
  }

  private static double lengthOf(Axis.Tick tick) {
    return tick.text().isEmpty() ? 1.4 : 2.6;
  }

  private void drawBand(Canvas canvas, Curve curve) {
    for (List<Integer> stretch : stretches(curve)) {
      List<Point> outline = points(stretch, curve.x, curve.low);
      Collections.reverse(outline);
      outline.addAll(points(stretch, curve.x, curve.high));
      canvas.fill(outline, curve.look.pen(), Canvas.BAND_OPACITY);
    }
  }

  private void drawLine(Canvas canvas, Curve curve) {
    Pen pen = Pen.of(curve, plot.style());
    // A line through a few points would suggest values between them.
    boolean sparse =
        curve.series != Curve.BACKDROP
            && curve.look.role() != Look.Role.LEVEL
            && (plot.style() == Plot.Style.SWEEP
                || (plot.style() == Plot.Style.CONVERGENCE && curve.x.length <= MOST_DOTS));
    for (List<Integer> stretch : stretches(curve)) {
      List<Point> points = points(stretch, curve.x, curve.y);
      canvas.line(points, pen);
      if (sparse || points.size() == 1) {
        points.forEach(point -> canvas.fill(dot(point, DOT_RADIUS), pen, 1));
      }
    }
  }

  static List<Point> dot(Point centre, double radius) {
    return IntStream.range(0, 12)
        .mapToDouble(i -> i * Math.PI / 6)
        .mapToObj(
            angle ->
                new Point(
                    centre.x() + radius * Math.cos(angle), centre.y() + radius * Math.sin(angle)))
        .toList();
  }

  /** Returns the runs of consecutive points that the axes can show. */
  private List<List<Integer>> stretches(Curve curve) {
    List<List<Integer>> stretches = new ArrayList<>();
    boolean open = false;
    for (int i = 0; i < curve.x.length; i++) {
      boolean shown = Double.isFinite(curve.x[i]) && Double.isFinite(curve.y[i]);
      if (shown && !open) {
        stretches.add(new ArrayList<>());
      }
      if (shown) {
        stretches.get(stretches.size() - 1).add(i);
      }
      open = shown;
    }
    return stretches;
  }

  private List<Point> points(List<Integer> indices, double[] x, double[] y) {
    List<Point> points = new ArrayList<>();
    for (int i : indices) {
      points.add(
          new Point(
              left + across.share(x[i]) * (right - left),
              bottom - up.share(y[i]) * (bottom - top)));
    }
    return points;
  }
}
