package org.simplebilevel.problems.files.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.column.Dummies;
import org.simplebilevel.problems.files.internal.outline.CommentMarks;
import org.simplebilevel.problems.files.internal.outline.SampleRow;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.table.Layout.Use;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.problems.files.internal.text.TextEncoding;
import org.simplebilevel.spi.InputException;

/** Parses the lines of a table one by one. One thread uses an instance at a time. */
public final class RowParser {
  private final Layout layout;
  private final Use[] uses;
  private final Cells cells;
  private final CellValues values;
  private final int leastCells;
  private final Map<Integer, Map<String, Integer>> categories = new HashMap<>();
  private double target = Double.NaN;
  private Optional<String> label = Optional.empty();

  RowParser(Layout layout) {
    this.layout = layout;
    this.uses = layout.uses();
    this.cells = layout.comments().cells(layout.separator());
    this.values = new CellValues(layout, uses, cells);
    this.leastCells = layout.leastCells();
  }

  /**
   * Parses a line, given without its line end, in UTF-8 or a Windows code page.
   *
   * @param features receives {@link Layout#featureCount} numbers, from {@code offset} on
   * @return false if the line is empty or a comment, and nothing was written
   * @throws InputException with the column and the mend, but not the file or the line
   */
  public boolean parse(byte[] line, int from, int to, double[] features, int offset) {
    if (!holdsData(line, from, to)) {
      return false;
    }
    parseRow(line, from, to, 0, features, offset);
    return true;
  }

  /** Parses a line that {@link #holdsData}. Its number serves the warnings. */
  void parseRow(byte[] line, int from, int to, long number, double[] features, int offset) {
    cells.split(line, from, to);
    if (cells.count() < leastCells || cells.filled() > uses.length) {
      throw ragged();
    }
    int next = offset;
    for (int j = 0; j < uses.length; j++) {
      Use use = uses[j];
      if (use == Use.FEATURE) {
        features[next++] = values.number(j, line, number);
      } else if (use == Use.TARGET) {
        target = values.number(j, line, number);
      } else if (use == Use.CLASS_LABEL) {
        label = values.label(j);
      } else if (use == Use.CATEGORY) {
        features[next] = code(j, next - offset);
        next++;
      } else if (use == Use.EMPTY && !cells.isEmpty(j)) {
        throw values.fault(
            j,
            "there is a value here, but none in the rows above; fill the column, or remove the value");
      }
    }
  }

  /** Returns the last row's target, or NaN if there is none or it is text. */
  public double target() {
    return target;
  }

  /** Returns the last row's target if the layout {@link Layout#hasClassLabels}. */
  public Optional<String> label() {
    return label;
  }

  /** Returns the last row's first cell. */
  String rowName() {
    return cells.text(0);
  }

  /** Returns the word, if any, by which the last row says that it sums up the others. */
  Optional<String> summaryWord() {
    return IntStream.range(0, Math.min(2, uses.length))
        .filter(j -> uses[j] == Use.SKIPPED || uses[j] == Use.CATEGORY)
        .mapToObj(cells::text)
        .filter(
            text ->
                text.matches(
                    "(?i)((grand )?totals?|sum(me)?|mean|average|overall|(ins)?gesamt|totaal):?"))
        .findFirst();
  }

  /** Returns the values met so far in each column of dummies, by its place in the matrix. */
  Map<Integer, List<String>> categories() {
    Map<Integer, List<String>> lists = new HashMap<>();
    categories.forEach((column, codes) -> lists.put(column, List.copyOf(codes.keySet())));
    return lists;
  }

  List<String> warnings() {
    return values.warnings();
  }

  /** Returns whether a line is a row: neither a comment, nor empty cells alone. */
  boolean holdsData(byte[] line, int from, int to) {
    if (from < to && line[from] >= '-' && line[from] <= '9' && line[from] != '/') {
      return true;
    }
    if (layout.comments().opens(line, from, to)) {
      refuseRowThatLooksLikeComment(line, from, to);
      return false;
    }
    return !isEmpty(line, from, to);
  }

  boolean isEmpty(byte[] line, int from, int to) {
    for (int k = from; k < to; k++) {
      if (line[k] < 0) {
        return NumberParser.trim(TextEncoding.decode(line, from, to)).isEmpty();
      }
      // In one column, "" is how a missing value is told from an empty line.
      boolean filler = line[k] == layout.separator() || (line[k] == '"' && uses.length > 1);
      if (!filler && !Cells.isBlank(line[k])) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a comment would be a row, if its mark were the start of a name or an id. */
  boolean couldBeRow(byte[] line, int from, int to) {
    if (layout.comments().stated() || uses[0] == Use.FEATURE || uses[0] == Use.TARGET) {
      return false;
    }
    SampleRow row = sampled(line, from, to);
    return row.width() >= leastCells
        && row.filled() <= uses.length
        && row.numbers() > 0
        && row.all(1, j -> uses[j] != Use.FEATURE || row.spelling(j) != Spelling.WORD);
  }

  private void refuseRowThatLooksLikeComment(byte[] line, int from, int to) {
    if (layout.startsWithText() && !layout.comments().stated()) {
      SampleRow row = sampled(line, from, to);
      if (row.width() == uses.length
          && IntStream.range(1, uses.length)
              .allMatch(j -> uses[j] != Use.FEATURE || row.spelling(j).isNumber())) {
        throw values.fault(
            0,
            Messages.quote(row.text(0))
                + " could be a name or a comment; "
                + CommentMarks.mend(row.text(0)));
      }
    }
  }

  private SampleRow sampled(byte[] line, int from, int to) {
    return new SampleRow(0, Arrays.copyOfRange(line, from, to), cells, layout.gaps());
  }

  private double code(int column, int feature) {
    Map<String, Integer> codes = categories.computeIfAbsent(feature, j -> new LinkedHashMap<>());
    Optional<String> value = values.label(column);
    if (value.isEmpty()) {
      return Double.NaN;
    }
    int code = codes.computeIfAbsent(value.get(), text -> codes.size());
    if (code >= Limits.MOST_CATEGORIES) {
      throw values.fault(column, Dummies.TOO_MANY);
    }
    return code;
  }

  private InputException ragged() {
    int found = cells.count() < leastCells ? cells.count() : cells.filled();
    return new InputException(
        "this row has "
            + found
            + (found == 1 ? " cell" : " cells")
            + ", but the table has "
            + leastCells
            + (leastCells == 1 ? " column" : " columns")
            + "; give every row the same number, and check that the file is not cut off, or pass"
            + " over the line with --skip");
  }
}
