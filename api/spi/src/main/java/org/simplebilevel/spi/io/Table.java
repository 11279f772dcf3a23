package org.simplebilevel.spi.io;

import java.util.List;
import org.simplebilevel.spi.Matrix;

/**
 * A matrix with the names of its columns.
 *
 * @param matrix the numbers
 * @param columnNames one name for each column, or an empty list
 */
public record Table(Matrix matrix, List<String> columnNames) {
  /** Copies the names and checks their number. */
  public Table {
    columnNames = List.copyOf(columnNames);
    if (!columnNames.isEmpty() && columnNames.size() != matrix.columns()) {
      throw new IllegalArgumentException(
          columnNames.size() + " names for " + matrix.columns() + " columns");
    }
  }
}
