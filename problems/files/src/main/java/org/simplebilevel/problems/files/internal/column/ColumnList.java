package org.simplebilevel.problems.files.internal.column;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** The columns that lists such as {@code age,4,7-9,jan:dec,12-} stand for. */
public final class ColumnList {
  private static final String RANGE_MARKS = "-:";

  private final List<String> names;
  private final int count;
  private final BitSet columns = new BitSet();
  private final BitSet singled = new BitSet();

  ColumnList(List<String> lists, List<String> names, int count) {
    this.names = names;
    this.count = count;
    for (String list : lists) {
      // A name may hold a comma, a dash or a colon.
      for (String item : isOneColumn(list) ? List.of(list) : List.of(list.split(",", -1))) {
        add(isOneColumn(item) ? item : item.strip());
      }
    }
  }

  /** Returns all that could be a name in a list, before the names are known. */
  public static List<String> mentionedIn(String list) {
    List<String> parts = new ArrayList<>(List.of(list));
    for (String item : list.split(",", -1)) {
      parts.add(item.strip());
      for (int k = 1; k < item.length(); k++) {
        if (RANGE_MARKS.indexOf(item.charAt(k)) >= 0) {
          parts.add(item.substring(0, k).strip());
          parts.add(item.substring(k + 1).strip());
        }
      }
    }
    return parts.stream().filter(part -> !part.isEmpty() || list.isEmpty()).distinct().toList();
  }

  BitSet columns() {
    return (BitSet) columns.clone();
  }

  /** Returns the columns but the target, which a range may span and nothing else may name. */
  BitSet without(int target, String role) {
    BitSet rest = columns();
    if (target >= 0) {
      if (singled.get(target)) {
        throw new InputException(
            ColumnChoice.describe(target, names)
                + " is both the target and "
                + role
                + "; choose one");
      }
      rest.clear(target);
    }
    return rest;
  }

  private boolean isOneColumn(String text) {
    return ColumnChoice.lookUp(text, names, count).isPresent();
  }

  private void add(String item) {
    for (int k = isOneColumn(item) ? item.length() : 1; k < item.length(); k++) {
      if (RANGE_MARKS.indexOf(item.charAt(k)) >= 0
          && addRange(item.substring(0, k).strip(), item.substring(k + 1).strip())) {
        return;
      }
    }
    int column = ColumnChoice.find(item, names, count);
    columns.set(column);
    singled.set(column);
  }

  private boolean addRange(String from, String to) {
    OptionalInt first = ColumnChoice.lookUp(from, names, count);
    OptionalInt last =
        to.isEmpty() ? OptionalInt.of(count - 1) : ColumnChoice.lookUp(to, names, count);
    if (first.isEmpty() || last.isEmpty()) {
      return false;
    }
    if (last.getAsInt() < first.getAsInt()) {
      throw new InputException(
          "column "
              + Messages.quote(from)
              + " comes after "
              + Messages.quote(to)
              + "; write the range the other way round");
    }
    columns.set(first.getAsInt(), last.getAsInt() + 1);
    return true;
  }
}
