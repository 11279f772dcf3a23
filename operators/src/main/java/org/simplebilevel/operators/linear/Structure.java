package org.simplebilevel.operators.linear;

import java.util.Arrays;
import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.operators.linear.internal.VectorModule;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/** Picks the products for a matrix. Each uses the entries as they are, and only skips zeros. */
final class Structure {
  /** Below this many entries, vector code would not earn back the time to load it. */
  private static final int SMALL = 8192;

  /** A sparse copy is faster, and adds at most 15% to the memory, if one entry in ten is set. */
  private static final int SPARSE_ONE_IN = 10;

  /** A prime, so that a sample seldom stays in a few columns. */
  private static final int SAMPLE_STRIDE = 251;

  /** Adding up a vector's lanes costs more than so short a row. */
  private static final int MOST_SCALAR_COLUMNS = 5;

  private static final int LEAST_TOEPLITZ_SIDE = 256;

  private Structure() {}

  static Products productsOf(Matrix matrix, int threads) {
    if (matrix instanceof SparseMatrix sparse) {
      return SparseColumns.suit(sparse)
          ? new SparseColumns(sparse, threads)
          : new SparseRows(sparse, threads);
    }
    DenseMatrix dense = matrix.toDense();
    if (!canUseVectors(dense)) {
      return denseProducts(dense, threads);
    }
    if (isMostlyZero(dense.values(), SAMPLE_STRIDE, SPARSE_ONE_IN / 2)
        && isMostlyZero(dense.values(), 1, SPARSE_ONE_IN)) {
      return new SparseRows(compress(dense), threads);
    }
    if (dense.columns() <= MOST_SCALAR_COLUMNS) {
      return new PlainRows(dense, threads);
    }
    Band band = Band.of(dense);
    if (Math.min(dense.rows(), dense.columns()) >= LEAST_TOEPLITZ_SIDE && isToeplitz(dense)) {
      return new Toeplitz(dense, band, threads);
    }
    boolean narrow = band.entries(dense) < 0.75 * dense.values().length;
    return new DenseRows(dense, narrow ? band : Band.full(dense), threads);
  }

  /** Returns products that look for no structure. */
  static Products denseProducts(DenseMatrix matrix, int threads) {
    if (canUseVectors(matrix)) {
      return new DenseRows(matrix, Band.full(matrix), threads);
    }
    int entries = matrix.values().length;
    return entries == 0 || (entries < SMALL && VectorModule.isAllowed())
        ? new PlainRows(matrix, 1)
        : new EjmlProducts(matrix);
  }

  static boolean canUseVectors(DenseMatrix matrix) {
    return matrix.values().length >= SMALL && VectorModule.isAllowed() && Processor.LANES > 0;
  }

  private static boolean isMostlyZero(double[] values, int stride, int oneIn) {
    int count = values.length / stride;
    return countNonzeros(values, stride, count / oneIn) <= count / oneIn;
  }

  /** Stops counting once the limit is passed. */
  private static int countNonzeros(double[] values, int stride, int limit) {
    int nonzeros = 0;
    for (int k = 0; k < values.length / stride && nonzeros <= limit; k++) {
      nonzeros += values[k * stride] != 0 ? 1 : 0;
    }
    return nonzeros;
  }

  private static SparseMatrix compress(DenseMatrix matrix) {
    double[] a = matrix.values();
    int nonzeros = countNonzeros(a, 1, a.length);
    int n = matrix.columns();
    int[] starts = new int[matrix.rows() + 1];
    int[] columns = new int[nonzeros];
    double[] values = new double[nonzeros];
    int count = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < n; j++) {
        if (a[i * n + j] != 0) {
          columns[count] = j;
          values[count++] = a[i * n + j];
        }
      }
      starts[i + 1] = count;
    }
    return new SparseMatrix(matrix.rows(), n, starts, columns, values);
  }

  private static boolean isToeplitz(DenseMatrix matrix) {
    double[] a = matrix.values();
    int n = matrix.columns();
    for (int at = n; at < a.length; at += n) {
      if (!Arrays.equals(a, at + 1, at + n, a, at - n, at - 1)) {
        return false;
      }
    }
    return true;
  }
}
