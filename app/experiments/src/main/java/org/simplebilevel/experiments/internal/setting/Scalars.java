package org.simplebilevel.experiments.internal.setting;

import java.math.BigDecimal;
import java.util.Locale;
import org.simplebilevel.spi.InputException;

/** Reads the numbers and truth values of settings. */
public final class Scalars {
  private static final int LONGEST_NUMBER = 400;

  private Scalars() {}

  public static long whole(String key, String text, long least, long most) {
    try {
      long value = decimal(text).longValueExact();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (ArithmeticException | NumberFormatException e) {
      // Refused below, like a number out of range.
    }
    String range =
        most < Long.MAX_VALUE
            ? " from " + least + " to " + most
            : least > Long.MIN_VALUE ? ", at least " + least : "";
    throw refusal(key, "a whole number" + range, text);
  }

  public static double positive(String key, String text) {
    try {
      double value = decimal(text).doubleValue();
      if (value > 0 && Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Refused below, like a number out of range.
    }
    throw refusal(key, "a number above 0, such as 0.5 or 1e-6", text);
  }

  public static boolean truth(String key, String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw refusal(key, "true or false", text);
    };
  }

  /** Parsing takes the square of the length. */
  private static BigDecimal decimal(String text) {
    if (text.length() > LONGEST_NUMBER) {
      throw new NumberFormatException();
    }
    return new BigDecimal(text.strip());
  }

  private static InputException refusal(String key, String allowed, String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return new InputException(key + " must be " + allowed + ", but is '" + shown + "'");
  }
}
