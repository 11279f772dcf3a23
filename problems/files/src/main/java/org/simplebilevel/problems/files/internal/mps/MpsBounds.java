package org.simplebilevel.problems.files.internal.mps;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** The section BOUNDS of an MPS file. Of two bounds on one side, the later holds. */
final class MpsBounds {
  private static final List<String> WITH_NUMBER = List.of("LO", "UP", "FX");
  private static final List<String> WITHOUT_NUMBER = List.of("FR", "MI", "PL");
  private static final List<String> INTEGER = List.of("BV", "LI", "UI", "SC", "SI");

  private final MpsColumns columns;
  private final MpsSet set;
  private final Map<Integer, Double> lower = new HashMap<>();
  private final Map<Integer, Double> upper = new HashMap<>();

  MpsBounds(MpsColumns columns, MpsSet set) {
    this.columns = columns;
    this.set = set;
  }

  void read(List<String> fields) {
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (INTEGER.contains(type)) {
      throw MpsFields.integer(
          "the bound " + type + " makes a variable integer, binary or semicontinuous");
    }
    boolean numbered = WITH_NUMBER.contains(type);
    if (!numbered && !WITHOUT_NUMBER.contains(type)) {
      throw new InputException(
          Messages.quote(type) + " is no type of bound; write LO, UP, FX, FR, MI or PL");
    }
    int size = fields.size();
    // The set's name may be left out, and some writers give FR, MI and PL an idle number.
    boolean named = size == 4 || (size == 3 && !numbered && !hasIdleNumber(fields));
    if (size > 4 || size < (numbered ? 3 : 2) || (numbered && lacksNumber(fields))) {
      throw MpsFields.wrongCount(
          fields, type + ", a set's name, a column" + (numbered ? " and a number" : ""));
    }
    int column = columns.indexOf(fields.get(named ? 2 : 1));
    double value = numbered ? MpsFields.bound(fields.get(size - 1)) : 0;
    if (set.takes(named ? fields.get(1) : "")) {
      apply(type, column, value);
    }
  }

  /** By the format's custom, a negative upper bound alone lifts the default lower bound of 0. */
  double lower(int column) {
    return lower.getOrDefault(column, upper(column) < 0 ? Double.NEGATIVE_INFINITY : 0);
  }

  double upper(int column) {
    return upper.getOrDefault(column, Double.POSITIVE_INFINITY);
  }

  private boolean hasIdleNumber(List<String> fields) {
    return columns.has(fields.get(1)) && !columns.has(fields.get(2));
  }

  private boolean lacksNumber(List<String> fields) {
    return fields.size() == 3 && !columns.has(fields.get(1)) && columns.has(fields.get(2));
  }

  private void apply(String type, int column, double value) {
    switch (type) {
      case "LO" -> lower.put(column, value);
      case "UP" -> upper.put(column, value);
      case "MI" -> lower.put(column, Double.NEGATIVE_INFINITY);
      case "PL" -> upper.put(column, Double.POSITIVE_INFINITY);
      default -> {
        lower.put(column, type.equals("FX") ? value : Double.NEGATIVE_INFINITY);
        upper.put(column, type.equals("FX") ? value : Double.POSITIVE_INFINITY);
      }
    }
    if (lower(column) == Double.POSITIVE_INFINITY || upper(column) == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "column "
              + Messages.quote(columns.names().get(column))
              + " would have to be infinite; give it a bound below 1e20 in size");
    }
  }
}
