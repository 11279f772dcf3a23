package org.simplebilevel.problems.files;

import java.io.Serializable;
import java.util.Set;

/**
 * What a point or a comma means where it could be either mark, as in 1.234 and 1,234.
 *
 * @param point the meaning of such a point
 * @param comma the meaning of such a comma
 */
record NumberStyle(Mark point, Mark comma) implements Serializable {
  /** Decimal points, and no commas at all. */
  static final NumberStyle PLAIN = new NumberStyle(Mark.DECIMAL, Mark.FORBIDDEN);

  enum Mark {
    DECIMAL,
    THOUSANDS,
    UNCLEAR,
    FORBIDDEN
  }

  /** Learns the meanings from the numbers that leave no doubt. */
  static NumberStyle of(Set<Spelling> seen, char separator) {
    boolean points =
        seen.contains(Spelling.DECIMAL_POINT) || seen.contains(Spelling.GROUPED_BY_COMMAS);
    boolean commas =
        seen.contains(Spelling.DECIMAL_COMMA) || seen.contains(Spelling.GROUPED_BY_POINTS);
    if (points && commas) {
      return new NumberStyle(Mark.UNCLEAR, Mark.UNCLEAR);
    }
    if (commas) {
      return new NumberStyle(
          seen.contains(Spelling.GROUPED_BY_POINTS) ? Mark.THOUSANDS : Mark.UNCLEAR, Mark.DECIMAL);
    }
    // Semicolons are what spreadsheets write where the comma is the decimal mark.
    if (points) {
      boolean thousands = separator != ';' || seen.contains(Spelling.GROUPED_BY_COMMAS);
      return new NumberStyle(Mark.DECIMAL, thousands ? Mark.THOUSANDS : Mark.UNCLEAR);
    }
    boolean decimalComma = separator == ';' && !seen.contains(Spelling.POINT_EITHER_WAY);
    return new NumberStyle(Mark.DECIMAL, decimalComma ? Mark.DECIMAL : Mark.UNCLEAR);
  }
}
