package org.simplebilevel.experiments.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.simplebilevel.experiments.internal.sheet.Sheet;

/** Writes numbers for people. */
public final class Numbers {
  private Numbers() {}

  /** Rounds to significant digits, with an exponent only where it is shorter. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return value == 0 ? "0" : Sheet.MISSING;
    }
    BigDecimal number = new BigDecimal(value).round(new MathContext(digits));
    int exponent = number.precision() - number.scale() - 1;
    number = number.setScale(digits - 1 - exponent);
    return exponent >= -3 && exponent < 5
        ? number.toPlainString()
        : number.movePointLeft(exponent).setScale(digits - 1).toPlainString() + "e" + exponent;
  }

  /** Writes a count; a mean or a median of counts may need a decimal. */
  static String count(double value) {
    return Double.isNaN(value)
        ? Sheet.MISSING
        : String.format(Locale.ROOT, value == Math.rint(value) ? "%.0f" : "%.1f", value);
  }

  static String asGiven(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Sheet.MISSING;
  }
}
