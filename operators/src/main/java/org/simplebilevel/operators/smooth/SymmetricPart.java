package org.simplebilevel.operators.smooth;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.simplebilevel.operators.internal.Entries;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;

/** Checks that a matrix is symmetric, and removes what asymmetry rounding has left in it. */
final class SymmetricPart {
  /** Relative to the two diagonal entries. A computed inverse is often this far from symmetric. */
  private static final double ALLOWED = 1e-8;

  private SymmetricPart() {}

  static Matrix of(Matrix q) {
    int n = q.columns();
    if (q.rows() != n) {
      throw new InputException(
          "matrix must be square, but is "
              + q.rows()
              + " by "
              + n
              + "; for ‖Mx‖²/2 write compose(squared-norm, M)");
    }
    if (!Vectors.isFinite(q.values())) {
      throw new InputException("matrix must hold only finite numbers");
    }
    double[] roots =
        IntStream.range(0, n).mapToDouble(i -> Math.sqrt(Math.abs(Entries.get(q, i, i)))).toArray();
    boolean[] exact = {true};
    Entries.forEach(
        q,
        (i, j, value) -> {
          double mirrored = Entries.get(q, j, i);
          exact[0] &= value == mirrored;
          if (Math.abs(value - mirrored) > ALLOWED * roots[i] * roots[j]) {
            throw new InputException(
                String.format(
                    Locale.ROOT,
                    "matrix must be symmetric, but entry (%d, %d) is %s and entry (%d, %d) is %s;"
                        + " give both triangles, or (Q + Q')/2",
                    i + 1,
                    j + 1,
                    value,
                    j + 1,
                    i + 1,
                    mirrored));
          }
        });
    if (exact[0]) {
      return q;
    }
    return q instanceof SparseMatrix sparse ? averaged(sparse) : averaged(q.toDense());
  }

  private static Matrix averaged(DenseMatrix q) {
    int n = q.rows();
    DenseMatrix mean = DenseMatrix.zeros(n, n);
    Arrays.setAll(mean.values(), k -> q.get(k / n, k % n) / 2 + q.get(k % n, k / n) / 2);
    return mean;
  }

  private static Matrix averaged(SparseMatrix q) {
    DMatrixSparseCSC mean =
        CommonOps_DSCC.add(0.5, asColumns(q), 0.5, asColumns(q.transposed()), null, null, null);
    mean.sortIndices(null);
    return new SparseMatrix(
        q.rows(),
        q.rows(),
        mean.col_idx,
        Arrays.copyOf(mean.nz_rows, mean.nz_length),
        Arrays.copyOf(mean.nz_values, mean.nz_length));
  }

  /** Returns the transpose, on the same arrays. */
  private static DMatrixSparseCSC asColumns(SparseMatrix q) {
    DMatrixSparseCSC columns = new DMatrixSparseCSC(q.columns(), q.rows(), 0);
    columns.col_idx = q.rowStarts();
    columns.nz_rows = q.columnIndices();
    columns.nz_values = q.values();
    columns.nz_length = q.values().length;
    return columns;
  }
}
