package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.SparseMatrix;

/** Copies some columns of a sparse matrix. */
final class SparseColumns {
  private SparseColumns() {}

  /** Takes the columns in rising order. Half may be kept, so no loop branches on that. */
  static SparseMatrix of(SparseMatrix matrix, int[] kept) {
    // A column's place counts from 1, and is 0 if it is left out.
    int[] places = new int[matrix.columns()];
    for (int k = 0; k < kept.length; k++) {
      places[kept[k]] = k + 1;
    }
    int[] from = matrix.rowStarts();
    int[] columns = matrix.columnIndices();
    double[] entries = matrix.values();
    int total = 0;
    for (int column : columns) {
      total += -places[column] >>> 31;
    }
    int[] starts = new int[from.length];
    int[] indices = new int[total];
    double[] values = new double[total];
    int count = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = from[i]; k < from[i + 1] && count < total; k++) {
        int place = places[columns[k]];
        indices[count] = place - 1;
        values[count] = entries[k];
        count += -place >>> 31;
      }
      starts[i + 1] = count;
    }
    return new SparseMatrix(matrix.rows(), kept.length, starts, indices, values);
  }
}
