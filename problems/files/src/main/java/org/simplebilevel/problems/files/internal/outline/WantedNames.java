package org.simplebilevel.problems.files.internal.outline;

import java.util.ArrayList;
import java.util.List;
import org.simplebilevel.problems.files.internal.column.ColumnChoice;
import org.simplebilevel.problems.files.internal.column.ColumnList;
import org.simplebilevel.spi.io.ReadOptions;

/** The names that a user's choice of columns may mean. A line that holds one is a header. */
public final class WantedNames {
  private final List<String> names = new ArrayList<>();

  public WantedNames(ReadOptions options) {
    options.target().ifPresent(names::add);
    for (List<String> lists : List.of(options.ignored(), options.features(), options.dummies())) {
      for (String list : lists) {
        names.addAll(ColumnList.mentionedIn(list));
      }
    }
  }

  public List<String> all() {
    return names;
  }

  boolean holds(String cell) {
    return names.stream().anyMatch(name -> ColumnChoice.sameName(name, cell));
  }

  /** Returns whether a cell that is no plain number is wanted. */
  boolean inWords(SampleRow row) {
    return !names.isEmpty() && row.any(j -> !row.isPlainNumber(j) && holds(row.text(j)));
  }

  /** Returns whether a cell is wanted that cannot be the number of a column, as 0 or 2021. */
  boolean inNumbers(SampleRow row, int width) {
    for (String name : names) {
      boolean position = name.matches("0*[1-9]\\d{0,8}") && Integer.parseInt(name) <= width;
      if (!position && row.any(j -> row.text(j).equals(name))) {
        return true;
      }
    }
    return false;
  }
}
