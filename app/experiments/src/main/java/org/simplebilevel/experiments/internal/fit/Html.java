package org.simplebilevel.experiments.internal.fit;

import java.util.List;
import org.simplebilevel.experiments.internal.plot.Axis;
import org.simplebilevel.experiments.internal.plot.Markup;

/** Builds a page. Whatever is called text is escaped. */
final class Html {
  /** The characters that fit along an axis on a phone. */
  private static final int ROOM = 30;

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
    List<Axis.Tick> labels = axis.ticks().stream().filter(tick -> !tick.text().isEmpty()).toList();
    int length = labels.stream().mapToInt(tick -> (tick.text() + tick.exponent()).length()).sum();
    for (int k = 0; k < labels.size(); k += up || length <= ROOM ? 1 : 2) {
      Axis.Tick tick = labels.get(k);
      raw("<span style=\"" + (up ? "bottom:" : "left:") + percent(tick.share()) + "\">");
      raw(tick.text() + (tick.exponent().isEmpty() ? "" : "<sup>" + tick.exponent() + "</sup>"));
      raw("</span>");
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
