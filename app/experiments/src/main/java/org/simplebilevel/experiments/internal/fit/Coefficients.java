package org.simplebilevel.experiments.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.plot.Axis;
import org.simplebilevel.runtime.Range;

/** The unknowns as named bars, each with its value and its range. */
final class Coefficients {
  static final int DIGITS = 6;
  private static final int FEW = 12;
  private static final int MOST_BARS = 60;
  private static final int BARS_OF_MANY = 25;
  private static final int MOST_LISTED = 2000;

  /** Columns whose spreads differ by this factor are taken to be in different units. */
  private static final double UNLIKE = 100;

  private final Fit fit;
  private final Leeway leeway;
  private final Html html;
  private final double[] x;
  private final ColumnSpreads spreads;

  Coefficients(Fit fit, Leeway leeway, Html html) {
    this.fit = fit;
    this.leeway = leeway;
    this.html = html;
    this.x = fit.result().solution();
    this.spreads = new ColumnSpreads(fit.problem());
  }

  /** Returns the places of the entries that are largest in size; of equals, the earlier. */
  static List<Integer> largestFirst(double[] x, int most) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(i -> -Math.abs(x[i])).thenComparing(i -> i);
    PriorityQueue<Integer> kept = new PriorityQueue<>(order.reversed());
    for (int i = 0; i < x.length; i++) {
      kept.add(i);
      if (kept.size() > most) {
        kept.remove();
      }
    }
    return kept.stream().sorted(order).toList();
  }

  void write() {
    long nonzero = Arrays.stream(x).filter(value -> value != 0).count();
    List<Integer> rows =
        IntStream.range(0, x.length).filter(this::matters).limit(MOST_BARS + 1).boxed().toList();
    boolean crowded = rows.size() > MOST_BARS;
    if (rows.size() == x.length && !crowded) {
      bars(rows, false);
      return;
    }
    String unknowns = Words.whole(x.length) + " unknowns";
    String share =
        nonzero == x.length
            ? "There are " + unknowns + "."
            : "Of " + unknowns + ", " + Words.count(nonzero, "is", "are") + " not 0.";
    if (crowded) {
      leaders(share);
    } else {
      html.element("p", share);
      if (!rows.isEmpty()) {
        bars(rows, false);
      }
    }
    if (crowded || fit.problem().planted().isPresent()) {
      overview();
    }
    if (x.length <= MOST_LISTED) {
      list();
    }
  }

  /** In unlike units, the coefficients that matter most may be the smallest. */
  private void leaders(String share) {
    double[] rough = spreads.estimates();
    boolean mixedUnits =
        areUnlike(IntStream.range(0, x.length).filter(i -> x[i] != 0).mapToDouble(i -> rough[i]));
    double[] sizes = mixedUnits ? new double[x.length] : x;
    if (mixedUnits) {
      Arrays.setAll(rough, i -> rough[i] * x[i]);
      largestFirst(rough, 2 * BARS_OF_MANY).forEach(i -> sizes[i] = x[i] * spreads.of(i));
    }
    html.element(
        "p", share + " The " + BARS_OF_MANY + " largest in " + (mixedUnits ? "effect:" : "size:"));
    bars(largestFirst(sizes, BARS_OF_MANY), mixedUnits);
  }

  private static boolean areUnlike(DoubleStream columnSpreads) {
    DoubleSummaryStatistics varying =
        columnSpreads.filter(spread -> spread > 0).summaryStatistics();
    return varying.getMax() > UNLIKE * varying.getMin();
  }

  /** In a long list, a 0 earns a line only if another best fit moves it. */
  private boolean matters(int unknown) {
    return x.length <= FEW
        || x[unknown] != 0
        || leeway.rangeOf(unknown).filter(range -> !leeway.isFixed(range)).isPresent();
  }

  private void bars(List<Integer> rows, boolean byEffect) {
    double[] own = rows.stream().mapToDouble(spreads::of).toArray();
    boolean mixedUnits = byEffect || areUnlike(Arrays.stream(own));
    boolean someVary = Arrays.stream(own).anyMatch(spread -> spread > 0);
    double[] scales = new double[rows.size()];
    // An intercept is in the target's units, and would dwarf the rest.
    Arrays.setAll(scales, k -> mixedUnits ? own[k] : own[k] == 0 && someVary ? 0 : 1);
    DoubleStream.Builder extent = DoubleStream.builder().add(0);
    for (int k = 0; k < rows.size(); k++) {
      double scale = scales[k];
      Optional<Range> range = leeway.rangeOf(rows.get(k));
      DoubleStream.of(
              x[rows.get(k)],
              range.map(Range::lower).orElse(0.0),
              range.map(Range::upper).orElse(0.0))
          .map(value -> value * scale)
          .forEach(extent);
    }
    Axis axis = new Axis(extent.build(), false, true);
    html.raw("<table class=\"bars\"><thead><tr>");
    headings();
    html.raw("<th class=\"track\">");
    if (mixedUnits) {
      html.element("div", "help", "value × standard deviation of its column");
    }
    html.ticks(axis, false);
    html.raw("</th></tr></thead><tbody>\n");
    for (int k = 0; k < rows.size(); k++) {
      html.raw("<tr>");
      cells(rows.get(k));
      html.raw("<td class=\"track\"><div class=\"lane\">" + stretch("zero", axis, 0, 0));
      html.raw((scales[k] == 0 ? "" : marks(rows.get(k), scales[k], axis)) + "</div></td></tr>\n");
    }
    html.raw("</tbody></table>\n");
    key(rows, mixedUnits, Arrays.stream(scales).anyMatch(scale -> scale == 0));
  }

  private void key(List<Integer> rows, boolean mixedUnits, boolean hasConstant) {
    List<String> parts = new ArrayList<>();
    if (mixedUnits) {
      parts.add("The columns differ widely in scale, so the bars show their effects on the fit.");
    }
    if (hasConstant) {
      parts.add("A constant column, such as the intercept's, has no bar.");
    }
    List<Range> ranges = rows.stream().flatMap(row -> leeway.rangeOf(row).stream()).toList();
    if (!ranges.stream().allMatch(leeway::isFixed)) {
      parts.add("Orange lines are ranges.");
    }
    if (ranges.stream().anyMatch(range -> Double.isInfinite(range.upper() - range.lower()))) {
      parts.add("An arrow means no bound.");
    }
    if (!parts.isEmpty()) {
      html.element("p", "help", String.join(" ", parts));
    }
  }

  private String marks(int unknown, double scale, Axis axis) {
    double value = x[unknown] * scale;
    String bar = value == 0 ? "" : stretch("bar", axis, Math.min(0, value), Math.max(0, value));
    return bar
        + leeway
            .rangeOf(unknown)
            .filter(range -> !leeway.isFixed(range))
            .map(
                range ->
                    stretch(
                        "range"
                            + (Double.isInfinite(range.lower()) ? " open-lower" : "")
                            + (Double.isInfinite(range.upper()) ? " open-upper" : ""),
                        axis,
                        range.lower() * scale,
                        range.upper() * scale))
            .orElse("");
  }

  private static String stretch(String style, Axis axis, double from, double to) {
    return String.format(
        Locale.ROOT,
        "<i class=\"%s\" style=\"left:%s;width:%s\"></i>",
        style,
        Html.percent(axis.share(from)),
        Html.percent(axis.share(to) - axis.share(from)));
  }

  private void headings() {
    html.element("th", "unknown");
    html.element("th", "value");
    if (!leeway.isEmpty()) {
      html.element("th", "extent", "range");
    }
  }

  private void cells(int unknown) {
    html.element("th", fit.name(unknown));
    html.element("td", Words.number(x[unknown], DIGITS));
    if (!leeway.isEmpty()) {
      html.element("td", "extent", leeway.rangeOf(unknown).map(this::describe).orElse("not found"));
    }
  }

  private String describe(Range range) {
    String lower = Words.number(range.lower(), DIGITS);
    if (!leeway.isFixed(range)) {
      return lower + " to " + Words.number(range.upper(), DIGITS);
    }
    // A run that stopped early may not have reached the one value that fits.
    return lower.equals(Words.number(x[range.column()], DIGITS)) ? "fixed" : "fixed at " + lower;
  }

  private void overview() {
    boolean intercept = spreads.of(x.length - 1) == 0;
    Chart chart =
        new Chart(
            "All the unknowns" + (intercept ? " but the last, whose column is constant" : ""),
            "place in x");
    double[] places = Chart.places(x.length);
    double[] heights = x.clone();
    if (intercept) {
      heights[x.length - 1] = Double.NaN;
    }
    Optional<double[]> planted = fit.problem().planted();
    planted.ifPresent(
        truth ->
            chart.add(
                "planted in the data, where not 0",
                Chart.Mark.DOTS,
                Chart.Ink.OTHER,
                places,
                Arrays.stream(truth).map(value -> value == 0 ? Double.NaN : value).toArray()));
    chart.add(planted.isPresent() ? "found" : "", Chart.Mark.STEMS, Chart.Ink.OWN, places, heights);
    chart.write(html);
  }

  private void list() {
    html.raw("<details>");
    html.element("summary", "All " + Words.whole(x.length) + " values");
    html.raw("<table><thead><tr>");
    headings();
    html.raw("</tr></thead><tbody>\n");
    for (int i = 0; i < x.length; i++) {
      html.raw("<tr>");
      cells(i);
      html.raw("</tr>");
    }
    html.raw("</tbody></table></details>\n");
  }
}
