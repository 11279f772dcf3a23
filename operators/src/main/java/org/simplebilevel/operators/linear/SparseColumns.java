package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.SparseMatrix;

/**
 * The products of a wide sparse matrix, from a copy by columns. The scattered reads and writes then
 * go to the short vector, which stays in the cache, so two passes take less than one by rows.
 */
final class SparseColumns extends TwoPassProducts {
  /** With fewer, x and the gradient stay near enough in the cache. */
  private static final int LEAST_COLUMNS = 5 << 16;

  /** A row whose entries are closer together on average is read almost in order. */
  private static final int LEAST_GAP = 2048;

  /** Keeps the copy under 270 MB. */
  private static final int MOST_ENTRIES = 1 << 24;

  private final Lazy<SparseMatrix> copy;
  private final Lazy<SparseRows> transposed;

  SparseColumns(SparseMatrix matrix, int threads) {
    super(matrix);
    copy = new Lazy<>(matrix::transposed);
    transposed = new Lazy<>(() -> new SparseRows(copy.get(), threads));
  }

  static boolean suit(SparseMatrix matrix) {
    long entries = matrix.values().length;
    return matrix.columns() >= Math.max(LEAST_COLUMNS, 2L * matrix.rows())
        && entries >= matrix.columns()
        && entries <= Math.min(MOST_ENTRIES, (long) matrix.rows() * matrix.columns() / LEAST_GAP);
  }

  /** Returns the matrix whose rows are the columns. */
  SparseMatrix copy() {
    return copy.get();
  }

  @Override
  public String kernel() {
    return "sparse";
  }

  @Override
  public void apply(double[] x, double[] result) {
    transposed.get().applyTransposed(x, result);
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    transposed.get().apply(y, result);
  }
}
