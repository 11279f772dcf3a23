package org.simplebilevel.spi;

/**
 * A stored matrix. It shares the arrays that it is given and hands them out without copying, so
 * nobody may change them afterwards. {@link Kernels} turns it into a {@link LinearOperator}.
 */
public sealed interface Matrix permits DenseMatrix, SparseMatrix {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns the stored entries, row by row. */
  double[] values();

  /** Returns this matrix with every entry stored. */
  DenseMatrix toDense();
}
