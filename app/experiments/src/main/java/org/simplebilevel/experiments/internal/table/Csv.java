package org.simplebilevel.experiments.internal.table;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lines of comma-separated values that spreadsheets, R and pandas read alike. */
public final class Csv {
  private static final double LARGEST_WHOLE = 1e15;

  private static final Pattern FORMULA = Pattern.compile("\\s*+[=+@-]|[\t\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\r\n]");
  private final StringBuilder text = new StringBuilder();

  /** Adds a line of text and numbers. A number that is not finite is left empty. */
  public Csv line(Collection<?> cells) {
    text.append(cells.stream().map(Csv::cell).collect(Collectors.joining(","))).append('\n');
    return this;
  }

  /** Returns a header and lines, from rows that all have the same keys. */
  static String of(List<Map<String, Object>> rows) {
    Csv csv = new Csv();
    rows.stream().limit(1).forEach(first -> csv.line(first.keySet()));
    rows.forEach(row -> csv.line(row.values()));
    return csv.toString();
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      boolean whole = number == Math.rint(number) && Math.abs(number) < LARGEST_WHOLE;
      return whole ? Long.toString(number.longValue()) : Double.isFinite(number) ? number + "" : "";
    } else if (value instanceof Number) {
      return value.toString();
    }
    String words = value.toString();
    // A spreadsheet would run text that starts like a formula.
    String inert = FORMULA.matcher(words).lookingAt() ? "'" + words : words;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
