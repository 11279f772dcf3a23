package org.simplebilevel.problems.files.internal.text;

import java.util.Optional;

/**
 * A number in a dress: 5%, $1,200.50, ($30) or '-1'.
 *
 * @param number the bare number with its sign, as {@link NumberParser#normalize} returns it
 * @param unit the percent sign, the currency's sign, or {@link #QUOTES}
 */
public record Amount(String number, String unit) {
  public static final String PERCENT = "%";
  public static final String QUOTES = "'";

  /** Where these are the currency, a comma groups thousands. */
  private static final String POINT_CURRENCIES = "$\u00a3\u00a5\uffe5\u20b9\u20a9";

  /** Takes a trimmed cell. */
  public static Optional<Amount> of(String cell) {
    // Weka quotes its labels, and SciPy hands them on as Python's bytes.
    int quote = cell.startsWith("b'") ? 1 : 0;
    if (cell.length() > quote + 2 && cell.charAt(quote) == '\'' && cell.endsWith("'")) {
      return checked(cell.substring(quote + 1, cell.length() - 1), QUOTES);
    }
    boolean negative = isBracketed(cell);
    String rest = negative ? inside(cell) : cell;
    if (!negative && (rest.startsWith("-") || rest.startsWith("\u2212"))) {
      negative = true;
      rest = NumberParser.trim(rest.substring(1));
    } else if (rest.startsWith("+")) {
      rest = rest.substring(1);
    }
    if (rest.length() < 2) {
      return Optional.empty();
    }
    int prefix = currencyPrefix(rest);
    char last = rest.charAt(rest.length() - 1);
    boolean percent = last == '%' || last == '\uff05';
    if (prefix == 0 && !percent && !isCurrency(last)) {
      return Optional.empty();
    }
    String unit = prefix > 0 ? rest.substring(0, prefix) : percent ? PERCENT : String.valueOf(last);
    rest =
        NumberParser.trim(
            prefix > 0 ? rest.substring(prefix) : rest.substring(0, rest.length() - 1));
    if (!negative && isBracketed(rest)) {
      negative = true;
      rest = inside(rest);
    }
    // A spreadsheet's accounting format shows zero as a dash.
    boolean dash = prefix > 0 && rest.equals("-");
    return checked(dash ? "0" : negative ? "-" + rest : rest, unit);
  }

  public boolean isPercent() {
    return unit.equals(PERCENT);
  }

  public boolean isMoney() {
    return !isPercent() && !unit.equals(QUOTES);
  }

  /** Returns the number, or NaN if its marks are unclear. */
  public double value(NumberParser parser) {
    return parser.parse(number, isPercent());
  }

  private static Optional<Amount> checked(String digits, String unit) {
    String number = NumberParser.normalize(digits.replace(' ', '\u00a0'));
    Spelling spelling = Spelling.of(number);
    if (spelling == Spelling.COMMA_EITHER_WAY && POINT_CURRENCIES.contains(unit)) {
      number = number.replace(",", "");
    }
    return spelling.isNumber() ? Optional.of(new Amount(number, unit)) : Optional.empty();
  }

  /** Returns the length of a leading $, R$ or US$. */
  private static int currencyPrefix(String text) {
    int k = 0;
    while (k < 2 && k + 1 < text.length() && text.charAt(k) >= 'A' && text.charAt(k) <= 'Z') {
      k++;
    }
    return isCurrency(text.charAt(k)) ? k + 1 : 0;
  }

  private static boolean isCurrency(char c) {
    return Character.getType(c) == Character.CURRENCY_SYMBOL;
  }

  private static boolean isBracketed(String text) {
    return text.startsWith("(") && text.endsWith(")");
  }

  private static String inside(String bracketed) {
    return NumberParser.trim(bracketed.substring(1, bracketed.length() - 1));
  }
}
