package org.simplebilevel.problems.files.internal.outline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.simplebilevel.problems.files.internal.text.Amount;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.GapMarks;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.Spelling;

/**
 * One of a table's first lines, split and classified so that its layout can be worked out. It keeps
 * places rather than strings, as a line may have millions of cells.
 */
public final class SampleRow {

  private final long line;
  private final byte[] bytes;
  private final int[] starts;
  private final int[] ends;
  private final Spelling[] spellings;
  private final BitSet quoted = new BitSet();
  private final BitSet amounts = new BitSet();
  private final int filled;
  private int numbers;

  public SampleRow(long line, byte[] bytes, Cells cells, GapMarks gaps) {
    this.line = line;
    this.bytes = bytes;
    cells.split(bytes, 0, bytes.length);
    starts = new int[cells.count()];
    ends = new int[cells.count()];
    spellings = new Spelling[cells.count()];
    for (int j = 0; j < cells.count(); j++) {
      starts[j] = cells.start(j);
      ends[j] = cells.end(j);
      quoted.set(j, cells.isQuoted(j));
      Spelling spelling = Spelling.ofPlain(bytes, starts[j], ends[j]);
      if (spelling == null) {
        spelling = classify(j, cells.text(j), gaps);
      }
      spellings[j] = spelling;
      numbers += spelling.isNumber() ? 1 : 0;
    }
    filled = cells.filled();
  }

  public long line() {
    return line;
  }

  public int width() {
    return starts.length;
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int filled() {
    return filled;
  }

  public int numbers() {
    return numbers;
  }

  /** Returns whether a cell is a number, or is meant as one. */
  boolean holdsNumbers() {
    return numbers > 0 || count(Spelling.MALFORMED) > 0;
  }

  public String text(int column) {
    return column < filled ? Cells.text(bytes, starts[column], ends[column], isQuoted(column)) : "";
  }

  /** Returns how a cell is spelled; for an amount, how its number is. */
  public Spelling spelling(int column) {
    return column < width() ? spellings[column] : Spelling.EMPTY;
  }

  public boolean holdsAmounts() {
    return !amounts.isEmpty();
  }

  public Optional<Amount> amount(int column) {
    return amounts.get(column) ? Amount.of(text(column)) : Optional.empty();
  }

  boolean isPlainNumber(int column) {
    return spelling(column).isNumber() && !amounts.get(column);
  }

  boolean isQuoted(int column) {
    return quoted.get(column);
  }

  int count(Spelling spelling) {
    return Collections.frequency(Arrays.asList(spellings), spelling);
  }

  public boolean all(int from, IntPredicate test) {
    for (int j = from; j < filled; j++) {
      if (!test.test(j)) {
        return false;
      }
    }
    return true;
  }

  boolean any(IntPredicate test) {
    return !all(0, test.negate());
  }

  /** Returns whether the cells from a column on are 0, 1, 2, ..., as pandas names columns. */
  boolean countsFromZero(int from) {
    return filled > from && all(from, j -> text(j).equals(Integer.toString(j - from)));
  }

  /** Returns how many numbers the line holds if it holds nothing else, however it is split. */
  int numbersUnderAnySeparator() {
    Pattern separators = Pattern.compile("[,;|\\s]+");
    int found = 0;
    for (int j = 0; j < filled; j++) {
      for (String part : text(j).isEmpty() ? new String[0] : separators.split(text(j), -1)) {
        if (!Spelling.of(NumberParser.normalize(part)).isNumber()) {
          return 0;
        }
        found++;
      }
    }
    return found;
  }

  int distinctNames() {
    Set<String> names = new HashSet<>();
    for (int j = 0; j < filled; j++) {
      names.add(text(j));
    }
    names.remove("");
    return names.size();
  }

  private Spelling classify(int column, String text, GapMarks gaps) {
    Spelling spelling = Spelling.of(NumberParser.normalize(text));
    if (spelling != Spelling.WORD && spelling != Spelling.MALFORMED) {
      return spelling;
    }
    if (gaps.holds(text)) {
      return Spelling.MISSING;
    }
    Optional<Amount> amount = Amount.of(text);
    amounts.set(column, amount.isPresent());
    return amount.isPresent() ? Spelling.of(amount.get().number()) : spelling;
  }
}
