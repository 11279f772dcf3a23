package org.simplebilevel.cli;

/** Lays text out for a terminal. */
final class Columns {
  private static final int WIDTH = Math.min(100, Console.width().orElse(Console.USUAL_WIDTH));

  private Columns() {}

  static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** Wraps text at spaces, with further lines indented as far as the prefix reaches. */
  static String hanging(String prefix, String text) {
    StringBuilder lines = new StringBuilder(prefix);
    int room = Math.max(WIDTH - prefix.length(), WIDTH / 3);
    String rest = text;
    while (rest.length() > room && rest.lastIndexOf(' ', room) > 0) {
      int cut = rest.lastIndexOf(' ', room);
      lines.append(rest, 0, cut).append(System.lineSeparator()).append(padded("", prefix.length()));
      rest = rest.substring(cut + 1);
    }
    return lines.append(rest).toString();
  }
}
