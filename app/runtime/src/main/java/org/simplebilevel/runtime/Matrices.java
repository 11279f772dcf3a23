package org.simplebilevel.runtime;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;

/** Brings users' matrices into the stored form. */
final class Matrices {
  private Matrices() {}

  static Matrix copyOf(DMatrix source) {
    if (source instanceof DMatrixSparse sparse) {
      return copyOfSparse(sparse);
    }
    DenseMatrix copy = DenseMatrix.zeros(source.getNumRows(), source.getNumCols());
    for (int i = 0; i < copy.rows(); i++) {
      for (int j = 0; j < copy.columns(); j++) {
        copy.values()[i * copy.columns() + j] = source.unsafe_get(i, j);
      }
    }
    return copy;
  }

  /** EJML allows unsorted and repeated entries; repeated ones add up, as in its products. */
  private static SparseMatrix copyOfSparse(DMatrixSparse source) {
    int rows = source.getNumRows();
    int[] starts = new int[rows + 1];
    source.createCoordinateIterator().forEachRemaining(entry -> starts[entry.row + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = Arrays.copyOf(starts, rows);
    long[] columnAndPlace = new long[starts[rows]];
    double[] unsorted = new double[starts[rows]];
    source
        .createCoordinateIterator()
        .forEachRemaining(
            entry -> {
              int place = next[entry.row]++;
              columnAndPlace[place] = ((long) entry.col << Integer.SIZE) | place;
              unsorted[place] = entry.value;
            });
    int[] mergedStarts = new int[rows + 1];
    int[] columns = new int[unsorted.length];
    double[] values = new double[unsorted.length];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      Arrays.sort(columnAndPlace, starts[i], starts[i + 1]);
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        int column = (int) (columnAndPlace[k] >>> Integer.SIZE);
        if (count == mergedStarts[i] || columns[count - 1] != column) {
          columns[count++] = column;
        }
        values[count - 1] += unsorted[(int) columnAndPlace[k]];
      }
      mergedStarts[i + 1] = count;
    }
    return new SparseMatrix(
        rows,
        source.getNumCols(),
        mergedStarts,
        Arrays.copyOf(columns, count),
        Arrays.copyOf(values, count));
  }

  static void requireUsable(Matrix matrix) {
    if (matrix.rows() == 0 || matrix.columns() == 0) {
      throw new InputException(
          "the matrix is empty: it has "
              + matrix.rows()
              + " rows, "
              + matrix.columns()
              + " columns");
    }
    double[] values = matrix.values();
    if (Vectors.isFinite(values)) {
      return;
    }
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw new InputException(
            "the matrix holds " + values[k] + " at " + place(matrix, k) + ", counting from 0");
      }
    }
  }

  private static String place(Matrix matrix, int k) {
    if (matrix instanceof SparseMatrix sparse) {
      int row = 0;
      while (sparse.rowStarts()[row + 1] <= k) {
        row++;
      }
      return "row " + row + ", column " + sparse.columnIndices()[k];
    }
    return "row " + k / matrix.columns() + ", column " + k % matrix.columns();
  }
}
