package org.simplebilevel.problems.files.internal.text;

import java.io.Serializable;
import java.util.Set;

/**
 * What a point or a comma means where it could be either mark, as in 1.234 and 1,234.
 *
 * @param point the meaning of such a point
 * @param comma the meaning of such a comma
 * @param basis how that is known
 */
public record NumberStyle(Mark point, Mark comma, Basis basis) implements Serializable {
  /** Decimal points, and no commas at all. */
  public static final NumberStyle PLAIN = new NumberStyle(Mark.DECIMAL, Mark.FORBIDDEN, Basis.SEEN);

  /** Either mark is decimal, which will do to compare sizes. */
  public static final NumberStyle LENIENT =
      new NumberStyle(Mark.DECIMAL, Mark.DECIMAL, Basis.ASSUMED);

  /** What a point or a comma does in a number. */
  public enum Mark {
    DECIMAL,
    THOUSANDS,
    UNCLEAR,
    FORBIDDEN
  }

  /** How the meaning of the marks is known. */
  public enum Basis {
    STATED,
    SEEN,
    ASSUMED
  }

  public static NumberStyle stated(char decimalMark) {
    return decimalMark == '.'
        ? new NumberStyle(Mark.DECIMAL, Mark.THOUSANDS, Basis.STATED)
        : new NumberStyle(Mark.THOUSANDS, Mark.DECIMAL, Basis.STATED);
  }

  /** Learns the meanings from the numbers that leave no doubt. */
  public static NumberStyle of(Set<Spelling> seen, char separator) {
    boolean points =
        seen.contains(Spelling.DECIMAL_POINT) || seen.contains(Spelling.GROUPED_BY_COMMAS);
    boolean commas =
        seen.contains(Spelling.DECIMAL_COMMA) || seen.contains(Spelling.GROUPED_BY_POINTS);
    if (points && commas) {
      return new NumberStyle(Mark.UNCLEAR, Mark.UNCLEAR, Basis.SEEN);
    }
    if (commas) {
      Mark point = seen.contains(Spelling.GROUPED_BY_POINTS) ? Mark.THOUSANDS : Mark.UNCLEAR;
      return new NumberStyle(point, Mark.DECIMAL, Basis.SEEN);
    }
    // Semicolons are what spreadsheets write where the comma is the decimal mark.
    if (points) {
      boolean thousands = separator != ';' || seen.contains(Spelling.GROUPED_BY_COMMAS);
      return new NumberStyle(Mark.DECIMAL, thousands ? Mark.THOUSANDS : Mark.UNCLEAR, Basis.SEEN);
    }
    boolean decimalComma = separator == ';' && !seen.contains(Spelling.POINT_EITHER_WAY);
    return new NumberStyle(Mark.DECIMAL, decimalComma ? Mark.DECIMAL : Mark.UNCLEAR, Basis.ASSUMED);
  }

  /** Returns whether a spelling goes against the decimal mark that the user stated. */
  boolean contradicts(Spelling spelling) {
    if (basis != Basis.STATED) {
      return false;
    }
    return point == Mark.DECIMAL
        ? spelling == Spelling.DECIMAL_COMMA || spelling == Spelling.GROUPED_BY_POINTS
        : spelling == Spelling.DECIMAL_POINT || spelling == Spelling.GROUPED_BY_COMMAS;
  }
}
