package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Image;
import org.simplebilevel.experiments.internal.plot.Look;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.plot.Signals;
import org.simplebilevel.experiments.internal.study.Picture;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** Shows what the algorithms recovered from a problem's first draw, beside what was planted. */
final class Recoveries {
  private static final int MOST_WIDE_BARS = 60;

  private Recoveries() {}

  static List<Panel> of(List<StudyRow> rows, ConvergencePlots problem, Cast cast) {
    Map<String, Look> looks = new HashMap<>();
    Map<String, Picture> pictures = new LinkedHashMap<>();
    for (StudyRow row : rows.stream().filter(one -> !one.isRefused()).toList()) {
      looks.put(row.algorithmLabel(), problem.lookOf(row).as(Look.Role.LEAD));
      row.runs().stream()
          .limit(1)
          .filter(run -> !run.brokeDown())
          .flatMap(run -> run.picture().stream())
          .forEach(picture -> pictures.put(row.algorithmLabel(), picture));
    }
    if (pictures.isEmpty()) {
      return List.of();
    }
    Picture first = pictures.values().iterator().next();
    List<Curve> layers = new ArrayList<>();
    for (String name : List.of(Picture.PLANTED, Picture.REFERENCE)) {
      first.layer(name).ifPresent(values -> layers.add(curve(name, Curve.BACKDROP, values, first)));
    }
    pictures.forEach(
        (label, picture) ->
            layers.add(
                curve(
                        label,
                        cast.seriesOf(label),
                        picture.layer(Picture.RECOVERED).orElseThrow(),
                        picture)
                    .with(Objects.requireNonNull(looks.get(label)))));
    if (first.width() > 0) {
      return images(layers, first.width());
    }
    boolean ordered = layers.stream().anyMatch(layer -> Signals.isSignal(layer.y));
    return signals(ordered ? layers : layers.stream().map(Recoveries::bars).toList());
  }

  /** Outlines a bar for each entry, since a line through coefficients would suggest a trend. */
  private static Curve bars(Curve entries) {
    double half = entries.x.length <= MOST_WIDE_BARS ? 0.3 : 0;
    DoubleStream.Builder x = DoubleStream.builder().add(0.5);
    DoubleStream.Builder y = DoubleStream.builder().add(0);
    for (int i = 0; i < entries.x.length; i++) {
      if (entries.y[i] != 0) {
        double left = entries.x[i] - half;
        double right = entries.x[i] + half;
        x.add(left).add(left).add(right).add(right);
        y.add(0).add(entries.y[i]).add(entries.y[i]).add(0);
      }
    }
    x.add(entries.x[entries.x.length - 1] + 0.5);
    return new Curve(entries.label, entries.series, x.build().toArray(), y.add(0).build().toArray())
        .with(entries.look);
  }

  private static List<Panel> signals(List<Curve> layers) {
    List<Panel> panels = new ArrayList<>();
    for (Curve own : layers) {
      if (own.series != Curve.BACKDROP) {
        List<Curve> pair =
            layers.stream()
                .filter(c -> c.series == Curve.BACKDROP || c.series == own.series)
                .toList();
        panels.add(new Plot(Plot.Style.SIGNAL, own.look.fullName(), "index", "x", false, pair));
      }
    }
    return panels;
  }

  private static Curve curve(String label, int series, double[] values, Picture picture) {
    double[] index = new double[values.length];
    Arrays.setAll(index, i -> 1 + (double) i * picture.block());
    return new Curve(label, series, index, values);
  }

  /** All images share the first one's shades, so that equal values look equal. */
  private static List<Panel> images(List<Curve> layers, int width) {
    DoubleSummaryStatistics range = Arrays.stream(layers.get(0).y).summaryStatistics();
    return layers.stream()
        .<Panel>map(
            layer ->
                Image.of(layer.look.fullName(), layer.y, width, range.getMin(), range.getMax()))
        .toList();
  }
}
