package org.simplebilevel.experiments.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A table for people, before it is laid out.
 *
 * @param keys how many of the first columns name a row, and so recur when the table is split
 * @param headings the group of each row; none if the rows are not grouped
 * @param notes sentences that go below the table
 */
public record Sheet(List<Column> columns, int keys, List<String> headings, List<String> notes) {
  /** Stands for a number that a row does not have. */
  public static final String MISSING = "-";

  /**
   * Words stand at the left and may be wrapped; numbers stand at the right and stay whole.
   *
   * @param attached whether it is read beside the column before, so that no split may part them
   */
  public record Column(String header, boolean numeric, boolean attached, List<Entry> entries) {
    public static Column ofWords(String header, Stream<String> texts) {
      return new Column(header, false, false, texts.map(Entry::of).toList());
    }

    public static Column ofNumbers(String header, Stream<String> texts) {
      return new Column(header, true, false, texts.map(Entry::of).toList());
    }

    public Column attach() {
      return new Column(header, numeric, true, entries);
    }
  }

  /** A cell. Its spread, unless empty, goes below it. */
  public record Entry(String text, String spread, boolean best) {
    public static Entry of(String text) {
      return new Entry(text, "", false);
    }
  }

  int rows() {
    return columns.get(0).entries().size();
  }

  /** Returns the heading that goes above a row, if a group starts there. */
  Optional<String> headingAbove(int row) {
    boolean starts =
        !headings.isEmpty() && (row == 0 || !headings.get(row).equals(headings.get(row - 1)));
    return starts ? Optional.of(headings.get(row)) : Optional.empty();
  }

  /** Returns the notes, and what the mark of the best means if an entry has it. */
  List<String> notesWith(String mark) {
    boolean marked =
        columns.stream().flatMap(column -> column.entries().stream()).anyMatch(Entry::best);
    return marked
        ? Stream.concat(notes.stream(), Stream.of(mark + " marks the best on a problem.")).toList()
        : notes;
  }
}
