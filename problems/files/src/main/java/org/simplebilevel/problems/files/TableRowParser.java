package org.simplebilevel.problems.files;

import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.TableLayout.Use;
import org.simplebilevel.spi.InputException;

/** Parses the lines of a table one by one. One thread uses an instance at a time. */
public final class TableRowParser {
  private final TableLayout layout;
  private final Use[] uses;
  private final Cells cells;
  private final NumberParser numbers;
  private final int leastCells;
  private double target = Double.NaN;
  private Optional<String> label = Optional.empty();

  TableRowParser(TableLayout layout) {
    this.layout = layout;
    this.uses = layout.uses();
    this.cells = new Cells(layout.separator());
    this.numbers = new NumberParser(layout.style());
    int needed = uses.length;
    while (needed > 0 && uses[needed - 1] == Use.EMPTY) {
      needed--;
    }
    this.leastCells = needed;
  }

  /**
   * Parses a line, given without its line end, in UTF-8 or a Windows code page.
   *
   * @param features receives {@link TableLayout#featureCount} numbers, from {@code offset} on
   * @return false if the line is empty or a comment, and nothing was written
   * @throws InputException with the column and the mend, but not the file or the line
   */
  public boolean parse(byte[] line, int from, int to, double[] features, int offset) {
    if (!holdsData(line, from, to)) {
      return false;
    }
    cells.split(line, from, to);
    if (cells.count() < leastCells || cells.filled() > uses.length) {
      throw ragged();
    }
    int next = offset;
    for (int j = 0; j < uses.length; j++) {
      Use use = uses[j];
      if (use == Use.FEATURE) {
        features[next++] = number(j);
      } else if (use == Use.TARGET) {
        target = number(j);
      } else if (use == Use.CLASS_LABEL) {
        label = Optional.of(classLabel(j));
      } else if (use == Use.EMPTY && !cells.isEmpty(j)) {
        throw fault(
            j,
            "there is a value here, but none in the rows above; fill the column, or remove the value");
      }
    }
    return true;
  }

  /** Returns the last row's target, or NaN if there is none or it is text. */
  public double target() {
    return target;
  }

  /** Returns the last row's target if the layout {@link TableLayout#hasClassLabels}. */
  public Optional<String> label() {
    return label;
  }

  /** Returns whether a line is a row: neither a comment, nor empty cells alone. */
  boolean holdsData(byte[] line, int from, int to) {
    if (from < to && line[from] >= '-' && line[from] <= '9' && line[from] != '/') {
      return true;
    }
    if (Comments.startsAt(line, from, to)) {
      refuseRowThatLooksLikeComment(line, from, to);
      return false;
    }
    for (int k = from; k < to; k++) {
      if (line[k] < 0) {
        return !NumberParser.trim(TextEncoding.decode(line, from, to)).isEmpty();
      }
      // In one column, "" is how a missing value is told from an empty line.
      boolean filler = line[k] == layout.separator() || (line[k] == '"' && uses.length > 1);
      if (!filler && !Cells.isBlank(line[k])) {
        return true;
      }
    }
    return false;
  }

  private void refuseRowThatLooksLikeComment(byte[] line, int from, int to) {
    if (layout.startsWithText()) {
      cells.split(line, from, to);
      if (cells.count() == uses.length
          && IntStream.range(1, uses.length)
              .allMatch(j -> uses[j] != Use.FEATURE || Double.isFinite(cells.number(j, numbers)))) {
        throw fault(
            0,
            Messages.quote(cells.text(0))
                + " could be a name or a comment; quote it, or remove the line");
      }
    }
  }

  private double number(int column) {
    double value = cells.number(column, numbers);
    if (NumberParser.isUsable(value, layout.infinitiesAllowed())) {
      return value;
    }
    String text = cells.text(column);
    Spelling spelling = Spelling.of(NumberParser.normalize(text));
    boolean removable =
        uses[column] == Use.FEATURE
            && uses.length > 1
            && (spelling == Spelling.WORD || spelling == Spelling.MALFORMED);
    throw fault(
        column,
        numbers.complaint(text)
            + (removable ? ", or leave the column out (--ignore, with --data)" : ""));
  }

  private String classLabel(int column) {
    String text = cells.text(column);
    Spelling spelling = Spelling.of(NumberParser.normalize(text));
    if (spelling.isNumber()) {
      throw fault(column, "the target mixes text and numbers; use one or the other");
    }
    // "none" and "-" are usual names for a class.
    if (spelling == Spelling.EMPTY
        || (spelling == Spelling.MISSING && !text.equalsIgnoreCase("none") && !text.equals("-"))) {
      throw fault(column, numbers.complaint(text));
    }
    return text;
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
            + "; give every row the same number, and check that the file is not cut off");
  }

  private InputException fault(int column, String complaint) {
    return new InputException(layout.describe(column) + ": " + complaint);
  }
}
