package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Image;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.study.Picture;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** Shows what the algorithms recovered from a problem's first draw, beside what was planted. */
final class Recoveries {
  private Recoveries() {}

  static List<Panel> of(List<StudyRow> rows, Cast cast) {
    Map<String, Picture> pictures = new LinkedHashMap<>();
    for (StudyRow row : rows) {
      row.runs().stream()
          .limit(1)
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
                    .with(cast.lookOf(label))));
    return first.width() == 0 ? signals(layers) : images(layers, first.width());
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
