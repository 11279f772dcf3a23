package org.simplebilevel.problems.files.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.text.NumberStyle.Mark;

/** Reads numbers as people and programs write them. One thread uses an instance at a time. */
public final class NumberParser {
  private static final String GROUPING = "\u00a0\u202f\u2009'\u2019";

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final NumberStyle style;
  private final byte[] scratch = new byte[64];
  private boolean respell;

  public NumberParser(NumberStyle style) {
    this.style = style;
    this.respell = style.comma() == Mark.DECIMAL || style.point() != Mark.DECIMAL;
  }

  /** Returns the number in a range that is not empty, or NaN if there is none. */
  public double parse(byte[] bytes, int from, int to) {
    double exact = style.point() == Mark.DECIMAL ? shortDecimal(bytes, from, to) : Double.NaN;
    if (!Double.isNaN(exact)) {
      return exact;
    }
    // A last digit rules out the suffixes and words that Java's grammar would accept.
    if (bytes[to - 1] >= '0' && bytes[to - 1] <= '9') {
      try {
        if (!respell) {
          return JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        if (respell(bytes, from, to)) {
          return JavaDoubleParser.parseDouble(scratch, 0, to - from);
        }
      } catch (NumberFormatException e) {
        respell = true;
      }
    }
    return parse(TextEncoding.decode(bytes, from, to));
  }

  public double parse(String cell) {
    return parse(normalize(cell), false);
  }

  /** Parses normalized text, perhaps as so many hundredths, which are then rounded only once. */
  double parse(String text, boolean hundredths) {
    Spelling spelling = Spelling.of(text);
    if ((spelling.hasComma() && style.comma() == Mark.FORBIDDEN) || style.contradicts(spelling)) {
      return Double.NaN;
    }
    return switch (spelling) {
      case WHOLE, DECIMAL_POINT, DECIMAL_COMMA -> decimal(text, hundredths);
      case POINT_EITHER_WAY -> eitherWay(text, ".", style.point(), hundredths);
      case COMMA_EITHER_WAY -> eitherWay(text, ",", style.comma(), hundredths);
      case GROUPED_BY_POINTS -> decimal(text.replace(".", ""), hundredths);
      case GROUPED_BY_COMMAS -> decimal(text.replace(",", ""), hundredths);
      case TRUTH_VALUE -> text.equalsIgnoreCase("true") ? 1 : 0;
      case INFINITE -> text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  /** Says why a cell is not a finite number, and how to mend it. */
  public String complaint(String cell) {
    String text = normalize(cell);
    String shown = Messages.quote(cell);
    Spelling spelling = Spelling.of(text);
    if (spelling == Spelling.EMPTY || spelling == Spelling.MISSING) {
      return (text.isEmpty() ? "the value is missing" : shown + " marks a missing value")
          + "; fill it in, or remove the row";
    }
    if (Double.isInfinite(parse(cell))) {
      return shown + " is not finite; replace it, or remove the row";
    }
    if (spelling.hasComma() && style.comma() == Mark.FORBIDDEN) {
      return shown + " holds a comma; write one number, with a decimal point";
    }
    if (style.contradicts(spelling)) {
      return shown
          + " does not fit the decimal "
          + (style.point() == Mark.DECIMAL ? "point" : "comma")
          + "; write it like the other numbers, or change --decimal";
    }
    if (spelling.isNumber()) {
      return shown
          + " is ambiguous, as its mark could separate decimals or thousands; give --decimal point"
          + " or --decimal comma";
    }
    if (text.startsWith("=")) {
      return shown + " is a formula with no value; open and save the file in a spreadsheet";
    }
    if (text.matches("\\(?[-+.,0-9eE ]*[0-9.]\\*?(i|j|im)\\)?")) {
      return shown + " is complex; give real numbers";
    }
    return shown + " is not a number; write a plain number";
  }

  public static boolean isUsable(double value, boolean infinitiesAllowed) {
    return Double.isFinite(value) || (infinitiesAllowed && !Double.isNaN(value));
  }

  /** Strips spaces of every kind, and the byte-order marks that joining files leaves behind. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Replaces typographic signs and digits by ASCII, and drops spaces between thousands. */
  public static String normalize(String cell) {
    char[] text = trim(cell).toCharArray();
    boolean grouped = false;
    for (int k = 0; k < text.length; k++) {
      if (text[k] == '\u2212' || text[k] == '\u2013') {
        text[k] = '-';
      } else if (text[k] >= '\uff0b' && text[k] <= '\uff19') {
        text[k] = (char) (text[k] - '\uff10' + '0');
      } else if (GROUPING.indexOf(text[k]) >= 0) {
        grouped = true;
      }
    }
    String plain = new String(text);
    if (grouped
        && plain.matches("[-+]?[1-9]\\d{0,2}([" + GROUPING + "]\\d{3}){1,100}([.,]\\d+)?")) {
      return plain.replaceAll("[" + GROUPING + "]", "");
    }
    // Fortran drops the letter from an exponent of three digits.
    int sign = text.length - 4;
    return sign > 2
            && (text[sign] == '-' || text[sign] == '+')
            && plain.matches("[-+]?\\d?\\.\\d{3,}[-+][1-3]\\d\\d")
        ? plain.substring(0, sign) + "e" + plain.substring(sign)
        : plain;
  }

  /** Up to 15 digits and their power of ten are exact doubles, so one division rounds rightly. */
  private static double shortDecimal(byte[] bytes, int from, int to) {
    // Signs come at random, and a branch on them would be mispredicted half of the time.
    int minus = (((bytes[from] & 0xff) ^ '-') - 1) >>> 31;
    int first = from + minus;
    if (to - first >= POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    long digits = 0;
    int point = -1;
    for (int k = first; k < to; k++) {
      int digit = bytes[k] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (bytes[k] == '.' && point < 0) {
        point = k;
      } else {
        return Double.NaN;
      }
    }
    boolean hasDigits = to - first > (point < 0 ? 0 : 1);
    return hasDigits
        ? (1 - 2 * minus) * (digits / POWERS_OF_TEN[point < 0 ? 0 : to - 1 - point])
        : Double.NaN;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b';
  }

  /** Copies a number in Java's spelling, unless it needs a closer look. */
  private boolean respell(byte[] bytes, int from, int to) {
    if (to - from > scratch.length) {
      return false;
    }
    for (int k = from; k < to; k++) {
      byte b = bytes[k];
      if (b == ',' && style.comma() == Mark.DECIMAL) {
        b = '.';
      } else if (b == 'D' || b == 'd') {
        b = 'e';
      } else if (b < '+' || b == ',' || (b == '.' && style.point() != Mark.DECIMAL)) {
        return false;
      }
      scratch[k - from] = b;
    }
    return true;
  }

  private static double eitherWay(String text, String mark, Mark meaning, boolean hundredths) {
    return switch (meaning) {
      case DECIMAL -> decimal(text, hundredths);
      case THOUSANDS -> decimal(text.replace(mark, ""), hundredths);
      default -> Double.NaN;
    };
  }

  private static double decimal(String text, boolean hundredths) {
    String java = text.replace(',', '.').replace('D', 'e').replace('d', 'e').replace('E', 'e');
    return hundredths && java.indexOf('e') < 0
        ? JavaDoubleParser.parseDouble(java + "e-2")
        : JavaDoubleParser.parseDouble(java) / (hundredths ? 100 : 1);
  }
}
