package org.simplebilevel.problems.files.internal.mps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** The rows of an MPS file, from its sections OBJNAME, ROWS, RHS and RANGES. */
final class MpsRows {
  private final Map<String, Row> byName = new HashMap<>();
  private final List<Row> constraints = new ArrayList<>();
  private @Nullable String objectiveName;

  void nameObjective(String name) {
    objectiveName = name;
  }

  void declare(List<String> fields) {
    if (fields.size() != 2 || fields.contains("")) {
      throw MpsFields.wrongCount(fields, "a row's type and its name");
    }
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    String name = fields.get(1);
    if (!List.of("N", "E", "L", "G").contains(type)) {
      throw new InputException(Messages.quote(type) + " is no type of row; write N, E, L or G");
    }
    boolean free = type.equals("N");
    if (free && objectiveName == null) {
      objectiveName = name;
    }
    Row row = new Row(name, type.charAt(0), free ? -1 : constraints.size());
    if (byName.putIfAbsent(name, row) != null) {
      throw new InputException("row " + Messages.quote(name) + " is declared twice; rename one");
    }
    if (!free) {
      constraints.add(row);
    }
  }

  /** Checks that a named objective is among the rows. */
  void requireObjective() {
    if (objectiveName != null
        && (!byName.containsKey(objectiveName) || get(objectiveName).isConstraint())) {
      throw new InputException(
          "OBJNAME names " + Messages.quote(objectiveName) + ", which is no row of type N");
    }
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  Row get(String name) {
    Row row = byName.get(name);
    if (row == null) {
      throw new InputException(
          "row " + Messages.quote(name) + " is not declared in ROWS; check its spelling and case");
    }
    return row;
  }

  boolean isObjective(Row row) {
    return row.name.equals(objectiveName);
  }

  List<Row> constraints() {
    return constraints;
  }

  /** Returns the objective's constant term, which is minus its right-hand side. */
  double constant() {
    return objectiveName == null ? 0 : -get(objectiveName).side();
  }

  /** One row. Its index counts the constraints alone. */
  static final class Row {
    final String name;
    final int index;
    private final char type;
    private double side = Double.NaN;
    private double range = Double.NaN;
    private int lastColumn = -1;

    private Row(String name, char type, int index) {
      this.name = name;
      this.type = type;
      this.index = index;
    }

    boolean isConstraint() {
      return type != 'N';
    }

    /** Notes an entry, and returns whether it is the first in this column. */
    boolean enter(int column) {
      boolean first = lastColumn != column;
      lastColumn = column;
      return first;
    }

    void setSide(String field) {
      requireUnset(side, "right-hand side");
      side = isConstraint() ? MpsFields.bound(field) : MpsFields.coefficient(field);
      requireMeaning();
    }

    void setRange(String field) {
      requireUnset(range, "range");
      range = MpsFields.bound(field);
      requireMeaning();
    }

    double lower() {
      if (Double.isNaN(range)) {
        return type == 'L' ? Double.NEGATIVE_INFINITY : side();
      }
      return reachesDown() ? side() - Math.abs(range) : side();
    }

    double upper() {
      if (Double.isNaN(range)) {
        return type == 'G' ? Double.POSITIVE_INFINITY : side();
      }
      return reachesDown() ? side() : side() + Math.abs(range);
    }

    private boolean reachesDown() {
      return type == 'L' || (type == 'E' && range < 0);
    }

    private double side() {
      return Double.isNaN(side) ? 0 : side;
    }

    private void requireUnset(double value, String what) {
      if (!Double.isNaN(value)) {
        throw new InputException(
            "row " + Messages.quote(name) + " has a second " + what + "; keep one");
      }
    }

    private void requireMeaning() {
      if (isConstraint()
          && !(lower() < Double.POSITIVE_INFINITY && upper() > Double.NEGATIVE_INFINITY)) {
        throw new InputException(
            "row "
                + Messages.quote(name)
                + " would have to be infinite; give it a right-hand side below 1e20 in size");
      }
    }
  }
}
