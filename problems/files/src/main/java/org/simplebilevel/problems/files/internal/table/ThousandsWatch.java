package org.simplebilevel.problems.files.internal.table;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.text.Amount;
import org.simplebilevel.problems.files.internal.text.TextEncoding;

/**
 * Watches a mark that is taken as decimal for lack of evidence, for signs that it groups thousands,
 * as in 1.200 beside 850. The signs may come far below the lines that decide the layout.
 */
final class ThousandsWatch {
  private static final int GROUP = 3;
  private static final byte GROUPED = 1;
  private static final byte PADDED = 2;
  private static final byte WHOLE = 4;
  private static final byte LARGE = 8;
  private static final double LEAST_LARGE = 20;

  private final byte mark;
  private final byte[] signs;
  private final boolean suspect;
  private boolean settled;
  private boolean onMoney;
  private long firstLine;
  private String first = "";

  /** Takes the mark, and whether it is suspect even without whole numbers beside it. */
  ThousandsWatch(char mark, boolean suspect, int columns) {
    this.mark = (byte) mark;
    this.suspect = suspect;
    this.signs = new byte[columns];
  }

  void see(byte[] bytes, int from, int to, double value, int column, long line) {
    if (settled) {
      return;
    }
    if (to - from > GROUP + 1 && bytes[to - GROUP - 1] == mark) {
      double size = Math.abs(value);
      settled = size < 1 || size >= 1000;
      signs[column] |= bytes[to - 1] == '0' ? GROUPED | PADDED : GROUPED;
      if (first.isEmpty()) {
        firstLine = line;
        first = TextEncoding.decode(bytes, from, to);
      }
    } else if (value == Math.rint(value)) {
      signs[column] |= Math.abs(value) < LEAST_LARGE ? WHOLE : WHOLE | LARGE;
    } else {
      for (int k = from; k < to; k++) {
        settled |= bytes[k] == mark;
      }
    }
  }

  void see(Amount amount, double value, int column, long line) {
    byte[] digits = amount.number().getBytes(StandardCharsets.UTF_8);
    see(digits, 0, digits.length, amount.isPercent() ? 100 * value : value, column, line);
    onMoney |= amount.isMoney() && (signs[column] & GROUPED) != 0;
  }

  Optional<String> warning() {
    boolean doubtful = suspect || onMoney;
    for (byte sign : signs) {
      doubtful |= (sign & GROUPED) != 0 && (sign & WHOLE) != 0 && (sign & (PADDED | LARGE)) != 0;
    }
    if (settled || first.isEmpty() || !doubtful) {
      return Optional.empty();
    }
    String own = mark == '.' ? "point" : "comma";
    return Optional.of(
        "line "
            + firstLine
            + ": "
            + Messages.quote(first)
            + " is ambiguous, and its "
            + own
            + " is read as a decimal mark; give --decimal "
            + (mark == '.' ? "comma" : "point")
            + " if it groups thousands, or --decimal "
            + own
            + " if not");
  }
}
