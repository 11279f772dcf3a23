package org.simplebilevel.experiments.internal.study;

import java.util.List;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.spi.InputException;

/** The history of a run, at iterations spaced evenly on a log axis. */
public final class Trace {
  /** What is recorded at each of them. */
  public enum Column {
    ITERATIONS("iteration"),
    GRADIENTS("gradientEvaluations"),
    SECONDS("seconds"),
    INNER_VALUE("innerValue"),
    OUTER_VALUE("outerValue"),
    DISTANCE("distance");

    private final String field;

    Column(String field) {
      this.field = field;
    }
  }

  private final Fields columns;

  Trace(Fields columns) {
    this.columns = columns;
    for (Column column : Column.values()) {
      if (columns.numbers(column.field).length != columns.numbers(Column.SECONDS.field).length) {
        throw new InputException("the columns of its trace differ in length");
      }
    }
  }

  /** Takes rows that hold the columns in their order. */
  public static Trace ofRows(List<double[]> rows) {
    Fields columns = new Fields();
    for (Column column : Column.values()) {
      int at = List.of(Column.values()).indexOf(column);
      columns.put(column.field, rows.stream().mapToDouble(row -> row[at]).toArray());
    }
    return new Trace(columns);
  }

  public double[] column(Column column) {
    return columns.numbers(column.field);
  }

  Fields toFields() {
    return columns;
  }
}
