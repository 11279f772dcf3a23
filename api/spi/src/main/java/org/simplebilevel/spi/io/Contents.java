package org.simplebilevel.spi.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.Matrix;

/** What was read from a file, and how. */
public final class Contents {
  private final Table table;
  private final double @Nullable [] targets;
  private final Optional<String> member;
  private final boolean columnsChosen;
  private final List<String> notes;

  private Contents(
      Table table,
      double @Nullable [] targets,
      Optional<String> member,
      boolean columnsChosen,
      List<String> notes) {
    this.table = table;
    this.targets = targets;
    this.member = member;
    this.columnsChosen = columnsChosen;
    this.notes = List.copyOf(notes);
  }

  /** Returns a matrix whose columns have no names. */
  public static Contents of(Matrix matrix) {
    return of(new Table(matrix, List.of()));
  }

  /** Returns a matrix with the names of its columns. */
  public static Contents of(Table table) {
    return new Contents(table, null, Optional.empty(), false, List.of());
  }

  /** Returns these contents with other numbers and names. */
  public Contents withTable(Table other) {
    return new Contents(other, targets, member, columnsChosen, notes);
  }

  /** Adds a copy of the targets, one for each row. */
  public Contents withTargets(double[] values) {
    if (values.length != table.matrix().rows()) {
      throw new IllegalArgumentException(
          values.length + " targets for " + table.matrix().rows() + " rows");
    }
    return new Contents(table, values.clone(), member, columnsChosen, notes);
  }

  /** Records which array of a container this is. */
  public Contents withMember(String name) {
    return new Contents(table, targets, Optional.of(name), columnsChosen, notes);
  }

  /** Records that the request's target and ignored columns are already out of the table. */
  public Contents withColumnsChosen() {
    return new Contents(table, targets, member, true, notes);
  }

  /** Adds remarks on how the file was understood, which {@code inspect} shows. */
  public Contents withNotes(List<String> remarks) {
    List<String> all = new ArrayList<>(notes);
    all.addAll(remarks);
    return new Contents(table, targets, member, columnsChosen, all);
  }

  /** Returns the matrix and its column names. */
  public Table table() {
    return table;
  }

  /** Returns a copy of the targets, if the file or the request marks any. */
  public Optional<double[]> targets() {
    return targets == null ? Optional.empty() : Optional.of(targets.clone());
  }

  /** Returns which array of a container this is. */
  public Optional<String> member() {
    return member;
  }

  /** Returns whether the request's target and ignored columns are already out of the table. */
  public boolean columnsChosen() {
    return columnsChosen;
  }

  /** Returns remarks on how the file was understood. */
  public List<String> notes() {
    return notes;
  }
}
