package org.simplebilevel.experiments.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.experiments.internal.plot.Canvas.Anchor;

/** The lines above a figure that name its curves. A family's name is written once. */
final class Legend {
  private static final double TEXT_SIZE = FigureLayout.TEXT_SIZE;
  private static final double LINE = 11;
  private static final double SAMPLE_LENGTH = 18;
  private static final double PADDING = SAMPLE_LENGTH + 11;

  /** A family's heading has no pen. */
  private record Entry(String text, Optional<Pen> pen) {
    double width() {
      return Canvas.widthOf(text, TEXT_SIZE) * Canvas.WIDEST_FONT + (pen.isPresent() ? PADDING : 6);
    }
  }

  private final double width;
  private final List<List<Entry>> lines = new ArrayList<>();

  Legend(List<Plot> plots, double width) {
    this.width = width;
    Map<String, Map<String, Pen>> families = new LinkedHashMap<>();
    families.put("", new LinkedHashMap<>());
    Plot.Style style = plots.isEmpty() ? Plot.Style.SIGNAL : plots.get(0).style();
    plots.stream()
        .flatMap(plot -> plot.curves().stream())
        .filter(curve -> curve.series == Curve.BACKDROP || style != Plot.Style.SIGNAL)
        .filter(curve -> !curve.isMuted())
        .sorted(Comparator.comparing(curve -> Integer.toUnsignedLong(curve.series)))
        .forEach(
            curve ->
                families
                    .computeIfAbsent(curve.look.family(), name -> new LinkedHashMap<>())
                    .putIfAbsent(curve.look.name(), Pen.of(curve, style)));
    families.forEach(this::add);
    if (plots.stream().flatMap(plot -> plot.curves().stream()).anyMatch(Curve::isMuted)) {
      append(new Entry("the others", Optional.of(Pen.MUTED)));
    }
  }

  double height() {
    return lines.isEmpty() ? 0 : lines.size() * LINE + 3;
  }

  void draw(Canvas canvas) {
    double baseline = LINE - 1;
    for (List<Entry> line : lines) {
      double x = (width - widthOf(line)) / 2 + 5;
      for (Entry entry : line) {
        if (entry.pen().isPresent()) {
          canvas.line(x, baseline - 2.7, x + SAMPLE_LENGTH, baseline - 2.7, entry.pen().get());
        }
        canvas.text(
            entry.text(),
            x + (entry.pen().isPresent() ? SAMPLE_LENGTH + 4 : 0),
            baseline,
            TEXT_SIZE,
            Anchor.START);
        x += entry.width();
      }
      baseline += LINE;
    }
  }

  private void add(String family, Map<String, Pen> members) {
    if (!family.isEmpty()) {
      lines.add(new ArrayList<>(List.of(new Entry(fitted(family) + ":", Optional.empty()))));
    }
    members.forEach((name, pen) -> append(new Entry(fitted(name), Optional.of(pen))));
  }

  private void append(Entry entry) {
    if (lines.isEmpty() || widthOf(lines.get(lines.size() - 1)) + entry.width() > width) {
      lines.add(new ArrayList<>());
    }
    lines.get(lines.size() - 1).add(entry);
  }

  private String fitted(String text) {
    return Canvas.fitted(text, TEXT_SIZE, (width - PADDING - 5) / Canvas.WIDEST_FONT);
  }

  private static double widthOf(List<Entry> line) {
    return line.stream().mapToDouble(Entry::width).sum();
  }
}
