package org.simplebilevel.problems.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** One of a table's first lines, split and classified so that its layout can be worked out. */
final class SampleRow {
  private final long line;
  private final List<String> texts = new ArrayList<>();
  private final List<Spelling> spellings = new ArrayList<>();
  private final BitSet quoted = new BitSet();
  private final int filled;
  private int numbers;

  SampleRow(long line, byte[] bytes, Cells cells) {
    this.line = line;
    cells.split(bytes, 0, bytes.length);
    for (int j = 0; j < cells.count(); j++) {
      String text = cells.text(j);
      Spelling spelling = Spelling.of(NumberParser.normalize(text));
      texts.add(text);
      spellings.add(spelling);
      quoted.set(j, cells.isQuoted(j));
      numbers += spelling.isNumber() ? 1 : 0;
    }
    filled = cells.filled();
  }

  long line() {
    return line;
  }

  int width() {
    return texts.size();
  }

  /** Returns the number of cells up to the last that is not empty. */
  int filled() {
    return filled;
  }

  int numbers() {
    return numbers;
  }

  String text(int column) {
    return column < width() ? texts.get(column) : "";
  }

  Spelling spelling(int column) {
    return column < width() ? spellings.get(column) : Spelling.EMPTY;
  }

  boolean isQuoted(int column) {
    return quoted.get(column);
  }

  int count(Spelling spelling) {
    return Collections.frequency(spellings, spelling);
  }

  boolean all(int from, IntPredicate test) {
    for (int j = from; j < filled; j++) {
      if (!test.test(j)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the cells from a column on are 0, 1, 2, ..., as pandas names columns. */
  boolean countsFromZero(int from) {
    return filled > from && all(from, j -> text(j).equals(Integer.toString(j - from)));
  }

  /** Returns how many numbers the line holds if it holds nothing else, however it is split. */
  int numbersUnderAnySeparator() {
    String[] parts = String.join(" ", texts).strip().split("[,;|\\s]+", -1);
    return Arrays.stream(parts)
            .allMatch(part -> Spelling.of(NumberParser.normalize(part)).isNumber())
        ? parts.length
        : 0;
  }

  int distinctNames() {
    Set<String> names = new HashSet<>(texts);
    names.remove("");
    return names.size();
  }
}
