package org.simplebilevel.problems.files.internal.sparsetext;

import java.util.Objects;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.column.TwoClasses;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.text.Amount;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.Comments;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.NumberStyle;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.problems.files.internal.text.TextEncoding;
import org.simplebilevel.spi.InputException;

/**
 * Parses the lines of a LIBSVM file one by one. One thread uses an instance at a time. A file
 * counts from 0 if any of its indices is 0, and otherwise from 1.
 */
public final class LibsvmLineParser {
  private final Cells cells = new Cells(Cells.SPACES);
  private final NumberParser numbers = new NumberParser(NumberStyle.PLAIN);
  private int[] indices = new int[16];
  private double[] values = new double[16];
  private int count;
  private double target;
  private Optional<String> label = Optional.empty();

  /**
   * Parses a line, given without its line end.
   *
   * @return false if the line is empty or a comment
   * @throws InputException with the fault and the mend, but not the file or the line
   */
  public boolean parse(byte[] line, int from, int to) {
    if (!split(line, from, to)) {
      return false;
    }
    readLabel();
    if (indices.length < cells.count()) {
      indices = new int[2 * cells.count()];
      values = new double[indices.length];
    }
    count = 0;
    for (int cell = 1; cell < cells.count(); cell++) {
      readPair(line, cell);
    }
    Triplets.sort(indices, values, 0, count);
    for (int k = 1; k < count; k++) {
      if (indices[k] == indices[k - 1]) {
        throw new InputException(
            "index " + indices[k] + " occurs twice; give each once, and each row its own line");
      }
    }
    return true;
  }

  /** Returns the last row's label, or NaN if it is text. */
  public double target() {
    return target;
  }

  /** Returns the last row's label if it is text, which {@link TwoClasses} turns into a number. */
  public Optional<String> label() {
    return label;
  }

  /** Returns the number of entries in the last row. */
  public int count() {
    return count;
  }

  /** Returns an entry's index as it is written. Indices increase with {@code entry}. */
  public int index(int entry) {
    return indices[Objects.checkIndex(entry, count)];
  }

  /** Returns an entry's value. */
  public double value(int entry) {
    return values[Objects.checkIndex(entry, count)];
  }

  /** Returns the number of a line's label and pairs, without parsing them. */
  int countCells(byte[] line, int from, int to) {
    return split(line, from, to) ? cells.count() : 0;
  }

  private boolean split(byte[] line, int from, int to) {
    if (Comments.startsAt(line, from, to)) {
      return false;
    }
    int end = from;
    while (end < to && (line[end] != '#' || !Comments.startsAt(line, end, to))) {
      end++;
    }
    cells.split(line, from, end);
    return cells.count() > 0;
  }

  private void readLabel() {
    target = cells.number(0, numbers);
    label = Optional.empty();
    if (Double.isFinite(target)) {
      return;
    }
    String text = cells.text(0);
    if (text.contains(":")) {
      throw new InputException("the label is missing; start the line with one");
    }
    Optional<Amount> quoted = Amount.of(text).filter(amount -> amount.unit().equals(Amount.QUOTES));
    if (quoted.isPresent() && Double.isFinite(quoted.get().value(numbers))) {
      target = quoted.get().value(numbers);
      return;
    }
    if (Spelling.of(NumberParser.normalize(text)) != Spelling.WORD) {
      throw new InputException("the label: " + numbers.complaint(text));
    }
    label = Optional.of(text);
  }

  private void readPair(byte[] line, int cell) {
    int start = cells.start(cell);
    int end = cells.end(cell);
    int colon = start;
    while (colon < end && line[colon] != ':') {
      colon++;
    }
    long index = colon + 1 < end ? Cells.wholeNumber(line, start, colon) : -1;
    if (index < 0 && cells.text(cell).startsWith("qid:")) {
      return;
    }
    if (index < 0) {
      throw new InputException(
          Messages.quote(cells.text(cell))
              + " is not a pair index:value; write one such as 3:0.5, and check that the file is"
              + " not cut off");
    }
    if (index >= Limits.MOST_ENTRIES) {
      throw new InputException(
          "index "
              + index
              + " is beyond the limit of "
              + Limits.MOST_ENTRIES
              + " columns; renumber the features");
    }
    double value = numbers.parse(line, colon + 1, end);
    if (!Double.isFinite(value)) {
      throw new InputException(
          "index " + index + ": " + numbers.complaint(TextEncoding.decode(line, colon + 1, end)));
    }
    indices[count] = (int) index;
    values[count++] = value;
  }
}
