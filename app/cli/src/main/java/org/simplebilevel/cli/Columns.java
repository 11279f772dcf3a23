package org.simplebilevel.cli;

import org.simplebilevel.experiments.internal.sheet.Terminal;

/** Lays text out for a terminal. */
final class Columns {
  static final int WIDTH = Math.min(100, Console.width().orElse(Console.USUAL_WIDTH));

  private Columns() {}

  static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - Terminal.cellsOf(text)));
  }

  /** Wraps text at spaces, with further lines indented as far as the prefix reaches. */
  static String hanging(String prefix, String text) {
    StringBuilder lines = new StringBuilder(prefix);
    int room = Math.max(WIDTH - prefix.length(), WIDTH / 3);
    // A name from a file may hold a line break, or a code that the terminal would obey.
    String rest = text.replaceAll("\\p{Cc}", " ");
    for (int cut = cutOf(rest, room); cut > 0; cut = cutOf(rest, room)) {
      lines.append(rest, 0, cut).append(System.lineSeparator()).append(padded("", prefix.length()));
      rest = rest.substring(cut + 1);
    }
    return lines.append(rest).toString();
  }

  /**
   * Returns the last space before which the text fits; at most 0 if it needs no cut or has none.
   */
  private static int cutOf(String text, int room) {
    if (Terminal.cellsOf(text) <= room) {
      return 0;
    }
    int cut = text.lastIndexOf(' ', room);
    while (cut > 0 && Terminal.cellsOf(text.substring(0, cut)) > room) {
      cut = text.lastIndexOf(' ', cut - 1);
    }
    // A word that is too long, such as a path, stays whole on a line of its own.
    return cut > 0 ? cut : text.indexOf(' ', 1);
  }
}
