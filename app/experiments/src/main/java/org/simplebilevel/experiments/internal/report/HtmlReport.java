package org.simplebilevel.experiments.internal.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.simplebilevel.experiments.internal.figure.Cast;
import org.simplebilevel.experiments.internal.figure.Gallery;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.JsonText;
import org.simplebilevel.experiments.internal.io.Resources;
import org.simplebilevel.experiments.internal.plot.Figure;
import org.simplebilevel.experiments.internal.plot.HeatMap;
import org.simplebilevel.experiments.internal.plot.Image;
import org.simplebilevel.experiments.internal.plot.Markup;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;
import org.simplebilevel.experiments.internal.table.RankingTable;
import org.simplebilevel.experiments.internal.table.SummaryTable;

/** The report: one HTML file with its styles, scripts and data inside. */
public final class HtmlReport {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private static final List<String> SCRIPTS =
      List.of("axes.js", "charts.js", "save.js", "tables.js", "report.js");

  private final Study study;
  private final StringBuilder body = new StringBuilder();
  private final List<Fields> plots = new ArrayList<>();

  /** The LaTeX of each table, under the table's id. */
  private final Fields latex = new Fields();

  private HtmlReport(Study study) {
    this.study = study;
  }

  public static String of(Study study, Gallery gallery, Runnable checkpoint) {
    HtmlReport report = new HtmlReport(study);
    report.summary();
    String summary = report.takeBody();
    for (Gallery.Section section : gallery.sections()) {
      checkpoint.run();
      report.section(section);
    }
    Map<String, String> slots =
        Map.of(
            "title", Markup.escape(study.title()),
            "summary", summary,
            "sections", report.takeBody(),
            "environment", Markup.escape(report.distinct(study.rows(), StoredRun::environment)),
            "style",
                Resources.text(HtmlReport.class, UPLOT + "dist/uPlot.min.css")
                    + Resources.text(HtmlReport.class, "report.css"),
            "library", Resources.text(HtmlReport.class, UPLOT + "dist/uPlot.iife.min.js"),
            "licence", Resources.text(HtmlReport.class, UPLOT + "LICENSE"),
            "script",
                SCRIPTS.stream()
                    .map(name -> Resources.text(HtmlReport.class, name))
                    .collect(Collectors.joining("\n")),
            "data", report.data(gallery.cast()));
    // One pass, so that a slot's name in the user's text is never filled.
    return SLOT.matcher(Resources.text(HtmlReport.class, "report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private String takeBody() {
    String html = body.toString();
    body.setLength(0);
    return html;
  }

  private void summary() {
    SummaryTable summary = new SummaryTable(study);
    latex.put("summary", summary.toLatex());
    if (study.isRanked()) {
      RankingTable ranking = new RankingTable(study);
      latex.put("ranking", ranking.toLatex());
      body.append(ranking.toHtml());
    }
    study.notes().forEach(note -> element("p", "note", note));
    study.warnings().forEach(warning -> element("p", "warning", warning));
    String table = summary.toHtml();
    body.append(
        study.isRanked()
            ? "<details><summary>Every algorithm on every problem</summary>"
                + table
                + "</details>\n"
            : table);
  }

  private void section(Gallery.Section section) {
    body.append("<section>\n");
    element("h2", "", section.title());
    if (!section.rows().isEmpty()) {
      details(section.rows());
    }
    for (Gallery.Exhibit exhibit : section.exhibits()) {
      body.append("<figure data-name=\"").append(exhibit.figure().name());
      exhibit.cost().ifPresent(cost -> body.append("\" data-cost=\"").append(cost.key()));
      body.append("\">");
      body.append("<div class=\"panels\">\n");
      exhibit.figure().panels().forEach(this::panel);
      body.append("</div>");
      if (!exhibit.figure().warning().isEmpty()) {
        element("p", "warning", exhibit.figure().warning());
      }
      if (!exhibit.caption().isEmpty()) {
        element("figcaption", "", exhibit.caption());
      }
      body.append("</figure>\n");
    }
    body.append("</section>\n");
  }

  private void details(List<StudyRow> rows) {
    body.append("<details>");
    String reference = distinct(rows, StoredRun::referenceSource);
    element(
        "summary",
        "",
        "Reference x*: "
            + (reference.isEmpty() ? "none" : reference)
            + ". Full specs and diagnoses");
    body.append("<dl>");
    for (StudyRow row : rows) {
      element("dt", "", row.algorithmLabel());
      row.specs().forEach((role, spec) -> element("dd", "spec", role + ": " + spec));
      row.runs().stream()
          .map(StoredRun::diagnoses)
          .filter(found -> !found.isEmpty())
          .limit(1)
          .forEach(found -> found.forEach(message -> element("dd", "warning", message)));
    }
    body.append("</dl></details>\n");
  }

  private void panel(Panel panel) {
    if (panel instanceof Plot plot) {
      body.append("<div class=\"plot\" data-plot=\"").append(plots.size()).append("\"></div>\n");
      plots.add(PlotData.of(plot));
    } else if (panel instanceof Image image) {
      body.append("<div class=\"image\">");
      element("div", "", image.title());
      body.append("<img alt=\"").append(Markup.escape(image.title()));
      body.append("\" src=\"").append(image.dataUrl()).append("\"></div>\n");
    } else {
      String svg =
          URLEncoder.encode(new Figure("", List.of(panel)).toSvg(), StandardCharsets.UTF_8)
              .replace("+", "%20");
      boolean wide = panel instanceof HeatMap map && map.isWide();
      String alt = panel instanceof HeatMap map ? map.quantity().label() : panel.title();
      body.append(wide ? "<div class=\"chart wide\">" : "<div class=\"chart\">");
      body.append("<img alt=\"").append(Markup.escape(alt));
      body.append("\" src=\"data:image/svg+xml,").append(svg).append("\"></div>\n");
    }
  }

  private String data(Cast cast) {
    Fields data =
        Fields.versioned()
            .put("series", cast.labels().stream().map(cast::lookOf).map(PlotData::of).toList())
            .put(
                "limits",
                new Fields().put("mostCurves", Cast.MOST_CURVES).put("mostBands", Plot.MOST_BANDS))
            .put("cost", (study.isRanked() ? Cost.GRADIENTS : Cost.ITERATIONS).key())
            .put("latex", latex)
            .put("plots", plots);
    return JsonText.of(data).replace("<", "\\u003c");
  }

  private String distinct(List<StudyRow> rows, Function<StoredRun, String> text) {
    return rows.stream()
        .flatMap(row -> row.runs().stream())
        .filter(StoredRun::hasResult)
        .map(text)
        .distinct()
        .collect(Collectors.joining("; "));
  }

  private void element(String tag, String style, String text) {
    body.append('<').append(tag).append(style.isEmpty() ? "" : " class=\"" + style + "\"");
    body.append('>').append(Markup.escape(text)).append("</").append(tag).append('>');
  }
}
