package org.simplebilevel.experiments.internal.sheet;

import org.simplebilevel.experiments.internal.plot.Markup;
import org.simplebilevel.experiments.internal.sheet.Sheet.Column;
import org.simplebilevel.experiments.internal.sheet.Sheet.Entry;

/** A sheet as a table of a page, which the browser lays out. */
public final class HtmlSheet {
  private HtmlSheet() {}

  public static String of(Sheet sheet, String id) {
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table id=\"" + id + "\">\n<tr>");
    sheet
        .columns()
        .forEach(column -> html.append(cell("th", column, Markup.escape(column.header()))));
    html.append("</tr>\n");
    for (int i = 0; i < sheet.rows(); i++) {
      sheet
          .headingAbove(i)
          .ifPresent(
              heading ->
                  html.append(
                          "<tr class=\"first\"><th class=\"words\" scope=\"rowgroup\" colspan=\"")
                      .append(sheet.columns().size())
                      .append("\">")
                      .append(Markup.escape(heading))
                      .append("</th></tr>\n"));
      html.append(i == 0 && sheet.headings().isEmpty() ? "<tr class=\"first\">" : "<tr>");
      for (Column column : sheet.columns()) {
        html.append(cell("td", column, content(column.entries().get(i))));
      }
      html.append("</tr>\n");
    }
    return html
        + "</table></div>\n<p class=\"help\">"
        + Markup.escape(String.join(" ", sheet.notesWith("Bold")))
        + "</p>\n";
  }

  private static String content(Entry entry) {
    String text = Markup.escape(entry.text());
    return (entry.best() ? "<strong>" + text + "</strong>" : text)
        + (entry.spread().isEmpty()
            ? ""
            : " <br><small>" + Markup.escape(entry.spread()) + "</small>");
  }

  private static String cell(String tag, Column column, String content) {
    return "<"
        + tag
        + " class=\""
        + (column.numeric() ? "number" : "words")
        + "\">"
        + content
        + "</"
        + tag
        + ">";
  }
}
