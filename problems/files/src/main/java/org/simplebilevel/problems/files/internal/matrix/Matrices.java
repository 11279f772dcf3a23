package org.simplebilevel.problems.files.internal.matrix;

import java.util.Arrays;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;

/** Views of a matrix that readers and writers share. */
public final class Matrices {
  private Matrices() {}

  /** Returns the targets, or else the entries of a row or a column. */
  public static double[] vectorOf(Contents contents) {
    return contents.targets().orElseGet(() -> contents.table().matrix().toDense().values());
  }

  public static void copyRow(Matrix matrix, int row, double[] result) {
    if (matrix instanceof SparseMatrix sparse) {
      Arrays.fill(result, 0);
      for (int k = sparse.rowStarts()[row]; k < sparse.rowStarts()[row + 1]; k++) {
        result[sparse.columnIndices()[k]] = sparse.values()[k];
      }
    } else {
      System.arraycopy(matrix.values(), row * result.length, result, 0, result.length);
    }
  }
}
