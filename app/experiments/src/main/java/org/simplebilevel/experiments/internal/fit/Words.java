package org.simplebilevel.experiments.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and messages as a reader wants them. */
final class Words {
  private Words() {}

  /** Rounds to significant digits, and writes no zeros after them. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : value > 0 ? "∞" : "−∞";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int power = rounded.precision() - rounded.scale() - 1;
    String sign = value < 0 ? "−" : "";
    return power >= -4 && power < Math.max(digits, 5)
        ? sign + rounded.abs().toPlainString()
        : sign + rounded.abs().scaleByPowerOfTen(-power).toPlainString() + "e" + power;
  }

  static String count(long count, String one, String many) {
    return whole(count) + " " + (count == 1 ? one : many);
  }

  static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String sentence(String message) {
    // A message may open with a symbol, such as h.
    boolean opensWithWord = message.matches("(?s)(a |[a-z]{2}).*");
    String opened =
        opensWithWord ? Character.toUpperCase(message.charAt(0)) + message.substring(1) : message;
    return opened.endsWith(".") ? opened : opened + ".";
  }
}
