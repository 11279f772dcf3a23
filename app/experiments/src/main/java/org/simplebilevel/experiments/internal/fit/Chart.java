package org.simplebilevel.experiments.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.plot.Axis;
import org.simplebilevel.experiments.internal.plot.Markup;

/** A plot without a script. Its marks stretch with the page, while its text keeps its size. */
final class Chart {
  private static final int SIDE = 10_000;
  private static final int MOST_POINTS = 5000;
  private static final int STRETCHES_OF_DOTS = 25;
  private static final int FEW_POINTS = 150;

  /** How points are drawn. The style sheet knows these by name. */
  enum Mark {
    LINE,
    DOTS,

    /** Upright strokes from 0. */
    STEMS
  }

  /** The colours of the style sheet. */
  enum Ink {
    OWN,
    OTHER,
    BACKDROP
  }

  private final String title;
  private final String xLabel;
  private final List<Layer> layers = new ArrayList<>();
  private boolean xLog;
  private boolean yLog;

  private static final class Layer {
    final String label;
    final Mark mark;
    final String style;
    final double[] x;

    final double[] y;

    Layer(String label, Mark mark, Ink ink, double[] x, double[] y) {
      long count = Arrays.stream(y).filter(value -> !Double.isNaN(value)).count();
      this.label = label;
      this.mark = mark;
      this.style =
          (mark + " " + ink + (count > FEW_POINTS ? " many" : "")).toLowerCase(Locale.ROOT);
      this.x = x;

      this.y = y;
    }
  }

  /** Takes a title that says what the vertical axis shows. */
  Chart(String title, String xLabel) {
    this.title = title;
    this.xLabel = xLabel;
  }

  /** Returns 1, 2, ..., count. */
  static double[] places(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }

  /** What is not above 0 then lies on the edge. */
  Chart logarithmic(boolean across, boolean up) {
    xLog = across;
    yLog = up;
    return this;
  }

  /** Adds points over the earlier ones. A label that is not empty goes into the key. */
  Chart add(String label, Mark mark, Ink ink, double[] x, double[] y) {
    layers.add(new Layer(label, mark, ink, x, y));
    return this;
  }

  void write(Html html) {
    Axis across = axis(layers.stream().map(layer -> layer.x), xLog);
    Stream<double[]> feet =
        layers.stream().filter(layer -> layer.mark == Mark.STEMS).map(layer -> new double[] {0});
    Axis up = axis(Stream.concat(feet, layers.stream().map(layer -> layer.y)), yLog);
    html.raw("<figure class=\"chart\">");
    boolean sampled =
        layers.stream()
            .anyMatch(layer -> layer.mark == Mark.DOTS && known(layer).length > MOST_POINTS);
    html.element("figcaption", title + (sampled ? " (a sample, with the extremes)" : ""));
    html.ticks(up, true);
    html.raw("<svg viewBox=\"0 0 " + SIDE + " " + SIDE + "\" preserveAspectRatio=\"none\"");
    html.raw(" role=\"img\" aria-label=\"" + Markup.escape(title + " against " + xLabel) + "\">");
    html.raw(path("grid", grid(across, up)));
    layers.forEach(layer -> html.raw(marks(layer, across, up)));
    html.raw("</svg>");
    html.ticks(across, false);
    html.element("div", "help", xLabel);
    html.raw("<div class=\"key\">");
    for (Layer layer : layers) {
      if (!layer.label.isEmpty()) {
        String sample = path(layer.style, layer.mark == Mark.DOTS ? "M12 5h0" : "M0 5h24");
        html.raw("<span><svg>" + sample + "</svg>" + Markup.escape(layer.label) + "</span>");
      }
    }
    html.raw("</div></figure>\n");
  }

  private static Axis axis(Stream<double[]> values, boolean log) {
    return new Axis(values.flatMapToDouble(Arrays::stream), log, true);
  }

  private static String grid(Axis across, Axis up) {
    StringBuilder lines = new StringBuilder();
    across.ticks().stream()
        .filter(tick -> !tick.text().isEmpty())
        .forEach(tick -> lines.append("M" + scaled(tick.share()) + " 0V" + SIDE));
    up.ticks().stream()
        .filter(tick -> !tick.text().isEmpty())
        .forEach(tick -> lines.append("M0 " + scaled(1 - tick.share()) + "H" + SIDE));
    return lines.toString();
  }

  private static String marks(Layer layer, Axis across, Axis up) {
    StringBuilder steps = new StringBuilder();
    for (int i : drawn(layer)) {
      String point = scaled(across.share(layer.x[i])) + " " + scaled(1 - up.share(layer.y[i]));
      steps.append(
          switch (layer.mark) {
            case LINE -> (steps.isEmpty() ? "M" : "L") + point;
            case DOTS -> "M" + point + "h0";
            case STEMS -> "M" + point + "V" + scaled(1 - up.share(0));
          });
    }
    return path(layer.style, steps.toString());
  }

  private static int[] known(Layer layer) {
    return IntStream.range(0, layer.y.length)
        .filter(i -> Double.isFinite(layer.x[i]) && !Double.isNaN(layer.y[i]))
        .toArray();
  }

  /** Thins out too many points, but loses no spike or outlier. */
  private static int[] drawn(Layer layer) {
    int[] known = known(layer);
    if (known.length <= MOST_POINTS) {
      return known;
    } else if (layer.mark != Mark.DOTS) {
      return extremes(layer.y, known, MOST_POINTS / 2).distinct().toArray();
    }
    // Extremes alone would draw a cloud with a hollow middle.
    IntStream sample =
        IntStream.range(0, MOST_POINTS)
            .map(k -> known[(int) ((long) k * known.length / MOST_POINTS)]);
    return Stream.of(
            sample,
            extremes(layer.x, known, STRETCHES_OF_DOTS),
            extremes(layer.y, known, STRETCHES_OF_DOTS))
        .flatMapToInt(places -> places)
        .distinct()
        .toArray();
  }

  /** Cuts the places into stretches, and returns those of the least and greatest value in each. */
  private static IntStream extremes(double[] values, int[] places, int stretches) {
    int length = (places.length - 1) / stretches + 1;
    IntStream.Builder kept = IntStream.builder();
    for (int start = 0; start < places.length; start += length) {
      int least = places[start];
      int most = least;
      for (int k = start; k < Math.min(places.length, start + length); k++) {
        least = values[places[k]] < values[least] ? places[k] : least;
        most = values[places[k]] > values[most] ? places[k] : most;
      }
      kept.add(Math.min(least, most)).add(Math.max(least, most));
    }
    return kept.build();
  }

  private static long scaled(double share) {
    return Math.round(share * SIDE);
  }

  private static String path(String style, String steps) {
    return "<path class=\"" + style + "\" d=\"" + steps + "\"/>";
  }
}
