package org.simplebilevel.problems.files.internal.outline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.NumberStyle;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.spi.InputException;

/** The width of a table and its columns of text, by which a row is known to be data. */
final class TableShape {
  private final boolean wordsOnly;
  private final int width;
  private final int used;
  private final BitSet textColumns = new BitSet();

  TableShape(List<SampleRow> rows, boolean wordsCount) {
    // Dummies can make numbers of a table that has none.
    wordsOnly = wordsCount && rows.stream().allMatch(row -> weight(row) == 0);
    ToIntFunction<SampleRow> weight = wordsOnly ? SampleRow::filled : TableShape::weight;
    width = commonWidth(rows, weight);
    List<SampleRow> typical = new ArrayList<>();
    int mostFilled = 0;
    for (SampleRow row : rows) {
      if (row.width() == width && weight.applyAsInt(row) > 0) {
        typical.add(row);
        mostFilled = Math.max(mostFilled, row.filled());
      }
    }
    used = mostFilled;
    findTextColumns(typical.size() > 1 ? typical.subList(1, typical.size()) : typical);
  }

  int width() {
    return width;
  }

  /** Returns the number of columns up to the last that holds anything. */
  int used() {
    return used;
  }

  BitSet textColumns() {
    return textColumns;
  }

  boolean holdsOnlyWords() {
    return wordsOnly;
  }

  boolean fits(SampleRow row) {
    return row.filled() <= width && row.width() >= used;
  }

  /** Data has no word where numbers belong, and something that stands for a number. */
  boolean isData(SampleRow row) {
    if (!row.all(0, j -> textColumns.get(j) || row.spelling(j) != Spelling.WORD)) {
      return false;
    }
    // Dashes alone are a rule, or the units of columns that have none.
    IntPredicate silent =
        j -> textColumns.get(j) || row.spelling(j) == Spelling.EMPTY || isRule(row.text(j));
    return row.filled() == 0 || !row.all(0, silent);
  }

  static int weight(SampleRow row) {
    return row.numbers() + row.count(Spelling.INFINITE) + row.count(Spelling.TRUTH_VALUE);
  }

  static InputException noNumbers(List<SampleRow> rows) {
    String evidence = "";
    if (!rows.isEmpty()) {
      SampleRow row = rows.get(Math.min(1, rows.size() - 1));
      evidence =
          " (line "
              + row.line()
              + ": "
              + new NumberParser(NumberStyle.PLAIN).complaint(row.text(0))
              + ")";
    }
    return new InputException(
        "it holds no rows of numbers"
            + (rows.size() == 1 && rows.get(0).count(Spelling.WORD) > 0 ? "" : evidence)
            + "; give numbers separated by commas, semicolons, tabs or spaces");
  }

  /** Returns the width of the rows that hold most numbers. */
  private static int commonWidth(List<SampleRow> rows, ToIntFunction<SampleRow> weight) {
    Map<Integer, Integer> weights = new HashMap<>();
    int best = 0;
    int bestWeight = 0;
    for (SampleRow row : rows) {
      int total = weights.getOrDefault(row.width(), 0) + weight.applyAsInt(row);
      weights.put(row.width(), total);
      if (total >= bestWeight && weight.applyAsInt(row) > 0) {
        best = row.width();
        bestWeight = total;
      }
    }
    if (best == 0) {
      throw noNumbers(rows);
    }
    return best;
  }

  private void findTextColumns(List<SampleRow> typical) {
    for (int j = 0; j < width; j++) {
      int lead = 0;
      for (SampleRow row : typical) {
        Spelling spelling = row.spelling(j);
        if (spelling == Spelling.WORD || spelling == Spelling.MALFORMED) {
          lead++;
        } else if (spelling.isNumber()) {
          lead--;
        }
      }
      textColumns.set(j, lead > 0);
    }
  }

  private boolean isRule(String text) {
    return text.startsWith("--") || (width > 1 && text.equals("-"));
  }
}
