package org.simplebilevel.experiments.internal.fit;

import org.simplebilevel.experiments.internal.plot.Axis;
import org.simplebilevel.experiments.internal.plot.Markup;

/** Builds a page. Whatever is called text is escaped. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Adds markup that holds nothing of the user's. */
  void raw(String markup) {
    page.append(markup);
  }

  void element(String tag, String text) {
    element(tag, "", text);
  }

  void element(String tag, String style, String text) {
    raw("<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">");
    raw(Markup.escape(text) + "</" + tag + ">\n");
  }

  /** Adds the labels of a horizontal axis, or of a vertical one. */
  void ticks(Axis axis, boolean up) {
    raw("<div class=\"ticks " + (up ? "up" : "across") + "\">");
    for (Axis.Tick tick : axis.ticks()) {
      if (!tick.text().isEmpty()) {
        raw("<span style=\"" + (up ? "bottom:" : "left:") + percent(tick.share()) + "\">");
        raw(tick.text() + (tick.exponent().isEmpty() ? "" : "<sup>" + tick.exponent() + "</sup>"));
        raw("</span>");
      }
    }
    raw("</div>\n");
  }

  static String percent(double share) {
    return Math.round(share * 1e4) / 100.0 + "%";
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
