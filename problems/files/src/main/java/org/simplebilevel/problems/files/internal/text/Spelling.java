package org.simplebilevel.problems.files.internal.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a cell can spell a number, or fail to. */
public enum Spelling {
  WHOLE,
  DECIMAL_POINT,
  DECIMAL_COMMA,
  /** 1.234 */
  POINT_EITHER_WAY,
  /** 1,234 */
  COMMA_EITHER_WAY,
  /** 1.234,5 and 1.234.567 */
  GROUPED_BY_POINTS,
  /** 1,234.5 and 1,234,567 */
  GROUPED_BY_COMMAS,
  TRUTH_VALUE,
  INFINITE,
  /** NA and its kin. */
  MISSING,
  EMPTY,
  /** Meant as a number, but not usable as one: 5%, 1.2.3, 1+2i, a date. */
  MALFORMED,
  WORD;

  private static final Set<String> MISSING_WORDS =
      Set.of(
          "nan", "-nan", "+nan", "na", "n/a", "n.a.", "<na>", "null", "none", "missing", "?", "-",
          ".");
  private static final Set<String> INFINITIES = Set.of("inf", "infinity", "\u221e");
  private static final int MOST_GROUPED_LENGTH = 400;

  public boolean isNumber() {
    return compareTo(GROUPED_BY_COMMAS) <= 0;
  }

  public boolean hasComma() {
    return this == DECIMAL_COMMA
        || this == COMMA_EITHER_WAY
        || this == GROUPED_BY_POINTS
        || this == GROUPED_BY_COMMAS;
  }

  /** Classifies text that {@link NumberParser#normalize} returned. */
  public static Spelling of(String text) {
    if (text.isEmpty()) {
      return EMPTY;
    }
    int first = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
    int mark = skipDigits(text, first);
    boolean marked = mark < text.length() && ".,".indexOf(text.charAt(mark)) >= 0;
    int end = marked ? skipDigits(text, mark + 1) : mark;
    if (end - first == (marked ? 1 : 0) || !isExponentOrEnd(text, end)) {
      return unusual(text, text.substring(first));
    }
    if (!marked) {
      return WHOLE;
    }
    boolean eitherWay =
        end == text.length()
            && end - mark == 4
            && mark > first
            && mark - first <= 3
            && text.charAt(first) != '0';
    if (text.charAt(mark) == '.') {
      return eitherWay ? POINT_EITHER_WAY : DECIMAL_POINT;
    }
    if (end == mark + 1) {
      return MALFORMED;
    }
    return eitherWay ? COMMA_EITHER_WAY : DECIMAL_COMMA;
  }

  /** Classifies digits with at most a minus and a point, without allocating; else returns null. */
  public static @Nullable Spelling ofPlain(byte[] bytes, int from, int to) {
    int first = from < to && bytes[from] == '-' ? from + 1 : from;
    int point = -1;
    for (int k = first; k < to; k++) {
      if (bytes[k] == '.' && point < 0) {
        point = k;
      } else if (bytes[k] < '0' || bytes[k] > '9') {
        return null;
      }
    }
    if (point < 0) {
      return to > first ? WHOLE : null;
    }
    // Three digits after the point need a closer look.
    return to - first > 1 && to - point != 4 ? DECIMAL_POINT : null;
  }

  private static Spelling unusual(String text, String unsigned) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (MISSING_WORDS.contains(lower) || Comments.isSpreadsheetError(text)) {
      return MISSING;
    }
    if (lower.equals("true") || lower.equals("false")) {
      return TRUTH_VALUE;
    }
    if (INFINITIES.contains(unsigned.toLowerCase(Locale.ROOT))) {
      return INFINITE;
    }
    if (text.length() > MOST_GROUPED_LENGTH || text.chars().noneMatch(Character::isDigit)) {
      return WORD;
    }
    if (Patterns.GROUPED_BY_POINTS.matcher(unsigned).matches()) {
      return GROUPED_BY_POINTS;
    }
    if (Patterns.GROUPED_BY_COMMAS.matcher(unsigned).matches()) {
      return GROUPED_BY_COMMAS;
    }
    return Patterns.MALFORMED.matcher(text).matches() ? MALFORMED : WORD;
  }

  private static int skipDigits(String text, int from) {
    int k = from;
    while (k < text.length() && text.charAt(k) >= '0' && text.charAt(k) <= '9') {
      k++;
    }
    return k;
  }

  private static boolean isExponentOrEnd(String text, int from) {
    if (from == text.length()) {
      return true;
    }
    if ("eEdD".indexOf(text.charAt(from)) < 0 || from + 1 == text.length()) {
      return false;
    }
    int digits = "+-".indexOf(text.charAt(from + 1)) >= 0 ? from + 2 : from + 1;
    return digits < text.length() && skipDigits(text, digits) == text.length();
  }

  /** Compiled only when a cell needs them. */
  private static final class Patterns {
    static final Pattern GROUPED_BY_POINTS = Pattern.compile("[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");
    static final Pattern GROUPED_BY_COMMAS = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
    static final Pattern MALFORMED = Pattern.compile("[^\\p{L}\\d]*\\d([\\P{L}eEij]*|[.,]\\d.*)");
  }
}
