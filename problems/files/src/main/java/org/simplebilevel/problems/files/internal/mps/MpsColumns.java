package org.simplebilevel.problems.files.internal.mps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** The section COLUMNS of an MPS file: the unknowns, their costs and the matrix. */
final class MpsColumns {
  private final MpsRows rows;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<Double> costs = new ArrayList<>();
  private final IntStream.Builder entryRows = IntStream.builder();
  private final IntStream.Builder entryColumns = IntStream.builder();
  private final DoubleStream.Builder entries = DoubleStream.builder();
  private boolean integers;

  MpsColumns(MpsRows rows) {
    this.rows = rows;
  }

  void read(List<String> fields) {
    if (fields.stream().anyMatch("'MARKER'"::equalsIgnoreCase)) {
      mark(fields.get(fields.size() - 1).toUpperCase(Locale.ROOT));
      return;
    }
    if (fields.size() < 3 || fields.size() % 2 == 0) {
      throw MpsFields.wrongCount(fields, "a column's name, then pairs of a row and a number");
    }
    int column = open(fields.get(0));
    for (int k = 1; k < fields.size(); k += 2) {
      add(rows.get(fields.get(k)), column, MpsFields.coefficient(fields.get(k + 1)));
    }
  }

  boolean has(String name) {
    return indices.containsKey(name);
  }

  int indexOf(String name) {
    Integer index = indices.get(name);
    if (index == null) {
      throw new InputException(
          "column " + Messages.quote(name) + " is not in COLUMNS; check its spelling and case");
    }
    return index;
  }

  List<String> names() {
    return names;
  }

  List<Double> costs() {
    return costs;
  }

  /** Hands over the constraints' entries, once, in a matrix with this many rows. */
  Triplets drain(int height) {
    int[] i = entryRows.build().toArray();
    int[] j = entryColumns.build().toArray();
    double[] values = entries.build().toArray();
    Triplets matrix = new Triplets(height, names.size(), values.length);
    for (int k = 0; k < values.length; k++) {
      matrix.add(i[k], j[k], values[k]);
    }
    return matrix;
  }

  private void mark(String marker) {
    if (!marker.equals("'INTORG'") && !marker.equals("'INTEND'")) {
      throw new InputException(
          "the marker " + Messages.shorten(marker) + " has no meaning in a convex problem");
    }
    integers = marker.equals("'INTORG'");
  }

  private int open(String name) {
    int last = names.size() - 1;
    if (last >= 0 && (name.isEmpty() || name.equals(names.get(last)))) {
      return last;
    }
    if (name.isEmpty()) {
      throw new InputException("the first column has no name; give it one");
    }
    if (integers) {
      throw MpsFields.integer("column " + Messages.quote(name) + " is marked as integer");
    }
    if (indices.putIfAbsent(name, last + 1) != null) {
      throw new InputException(
          "column "
              + Messages.quote(name)
              + " comes again after other columns; keep the lines of a column together");
    }
    names.add(name);
    costs.add(0.0);
    return last + 1;
  }

  private void add(MpsRows.Row row, int column, double value) {
    if (!row.enter(column)) {
      throw new InputException(
          "column "
              + Messages.quote(names.get(column))
              + " has a second entry in row "
              + Messages.quote(row.name)
              + "; keep one");
    }
    if (rows.isObjective(row)) {
      costs.set(column, value);
    } else if (row.isConstraint() && value != 0) {
      entryRows.add(row.index);
      entryColumns.add(column);
      entries.add(value);
    }
  }
}
