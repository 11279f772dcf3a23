package org.simplebilevel.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.simplebilevel.experiments.internal.figure.Gallery;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.JsonText;
import org.simplebilevel.experiments.internal.io.Resources;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Image;
import org.simplebilevel.experiments.internal.plot.Markup;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.plot.Pen;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;
import org.simplebilevel.experiments.internal.table.RankingTable;
import org.simplebilevel.experiments.internal.table.SummaryTable;

/** The report: one HTML file with its styles, scripts and data inside. */
public final class HtmlReport {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private final Study study;
  private final StringBuilder body = new StringBuilder();
  private final List<Fields> plots = new ArrayList<>();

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
            "script", Resources.text(HtmlReport.class, "report.js"),
            "data", report.data());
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
    if (study.isRanked()) {
      body.append(new RankingTable(study).toHtml());
    }
    study.notes().forEach(note -> element("p", "note", note));
    study.warnings().forEach(warning -> element("p", "warning", warning));
    String table = new SummaryTable(study).toHtml();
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
      body.append(
          exhibit.cost().map(c -> "<figure data-cost=\"" + c.key() + "\">").orElse("<figure>"));
      body.append("<div class=\"panels\">\n");
      exhibit.figure().panels().forEach(this::panel);
      body.append("</div>");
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
    }
  }

  private String data() {
    List<Fields> series = new ArrayList<>();
    for (String label : study.algorithmLabels()) {
      series.add(style(Pen.of(series.size())).put("label", label));
    }
    Fields data =
        Fields.versioned()
            .put("series", series)
            .put("backdrop", style(Pen.of(Curve.BACKDROP)))
            .put("plots", plots);
    return JsonText.of(data).replace("<", "\\u003c");
  }

  private static Fields style(Pen pen) {
    return new Fields().put("colour", pen.colour()).put("dashes", pen.dashes());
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
