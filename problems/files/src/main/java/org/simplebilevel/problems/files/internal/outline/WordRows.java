package org.simplebilevel.problems.files.internal.outline;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.text.Spelling;

/** Tells a row of units from a row of data that has words where its numbers belong. */
final class WordRows {
  private WordRows() {}

  /**
   * Returns whether the cells say that a measurement failed, or the row's id is like the others.
   */
  static boolean isDamagedData(SampleRow row, BitSet textColumns, List<SampleRow> below) {
    List<String> values = values(row, textColumns);
    if (values.isEmpty()) {
      return false;
    }
    return values.stream().allMatch(Patterns.NO_RESULT.asMatchPredicate())
        || textColumns.stream().anyMatch(j -> isIdLikeThoseBelow(row.text(j), j, below));
  }

  /** As {@link #isDamagedData}, for a row that cannot be the header because that is above it. */
  static boolean isDamagedBelowHeader(SampleRow row, BitSet textColumns, List<SampleRow> below) {
    List<String> values = values(row, textColumns);
    boolean labelled = textColumns.stream().anyMatch(j -> !row.text(j).isEmpty());
    boolean oneExcuse = values.size() > 1 && values.stream().distinct().count() == 1;
    return isDamagedData(row, textColumns, below)
        || values.stream().anyMatch(Patterns.BEYOND_LIMIT.asMatchPredicate())
        || (labelled && oneExcuse && !isUnits(row, textColumns));
  }

  /** Returns whether the cells above the numbers are units, types or rules. */
  static boolean isUnits(SampleRow row, BitSet textColumns) {
    return values(row, textColumns).stream().allMatch(Patterns.UNIT.asMatchPredicate());
  }

  private static List<String> values(SampleRow row, BitSet textColumns) {
    return IntStream.range(0, row.filled())
        .filter(j -> !textColumns.get(j) && row.spelling(j) != Spelling.EMPTY)
        .mapToObj(row::text)
        .toList();
  }

  /** s1 is like s2 and s10. */
  private static boolean isIdLikeThoseBelow(String id, int column, List<SampleRow> below) {
    String form = formOf(id);
    return form.contains("0")
        && !below.isEmpty()
        && below.stream().allMatch(row -> formOf(row.text(column)).equals(form));
  }

  private static String formOf(String id) {
    return Patterns.DIGITS.matcher(id).replaceAll("0");
  }

  /** Compiled only when a row needs them. */
  private static final class Patterns {
    private static final String LIMIT =
        "[<>\u2264\u2265]=? ?[a-z.]{1,8}|lo[dq]|b[dq]l|bl[dq]|[lu]loq";
    private static final String SYMBOL =
        "(?:[kMGcdhmn\u00b5\u03bcup]?(?:g|m|s|[lL]|mol|M|Pa|bar|N|J|Wh?|V|A|Hz|K|B|t|eV|cal|rad)"
            + "|(?i:min|h|hrs?|d|yrs?|a|sec|in|ft|mi|lbs?|oz|psi|mph|rpm|pp[mbt]|deg ?[cf]?|db|ha"
            + "|mmhg|usd|eur|gbp|chf|pcs|a\\.?u\\.?|(?:year|month|day|hour|minute|second|degree"
            + "|met(?:er|re)|unit|count)s?|percent|none|text|str(?:ing)?|int(?:eger)?\\d*"
            + "|float\\d*|double|real|num(?:ber|eric)?|bool|continuous|discrete)"
            + "|\u00b0 ?[CF]?|[CF%\u2030]|\\p{Sc})(?:\\^?-?[1-4\u00b2\u00b3])?";

    static final Pattern DIGITS = Pattern.compile("\\d+");
    static final Pattern BEYOND_LIMIT = Pattern.compile("(?i)" + LIMIT);
    static final Pattern NO_RESULT =
        Pattern.compile(
            "(?i)"
                + LIMIT
                + "|n\\.?[ /]?[da]\\.?|nan|null|trace|tbd|pending|absent|missing|unknown|invalid"
                + "|fail(ed)?|(not|no|below|above) [a-z ]{3,20}");
    static final Pattern UNIT =
        Pattern.compile(
            "[\\[(<].*[\\])>]|[-=:_ ]+|" + SYMBOL + "(?:[ /*\u00b7]" + SYMBOL + "){0,4}");
  }
}
