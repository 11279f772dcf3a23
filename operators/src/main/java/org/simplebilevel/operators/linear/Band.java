package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Matrix;

/** The diagonals outside which a matrix is zero: {@code -lower <= j - i <= upper}. */
record Band(int lower, int upper) {
  /** Searches from the far corners inwards, so a full matrix is hardly read. */
  static Band of(DenseMatrix matrix) {
    double[] a = matrix.values();
    int n = matrix.columns();
    int lower = 0;
    int upper = 0;
    for (int i = matrix.rows() - 1; i > lower; i--) {
      for (int j = 0; j < Math.min(n, i - lower); j++) {
        if (a[i * n + j] != 0) {
          lower = i - j;
        }
      }
    }
    for (int i = 0; i < Math.min(matrix.rows(), n); i++) {
      for (int j = n - 1; j - i > upper; j--) {
        if (a[i * n + j] != 0) {
          upper = j - i;
        }
      }
    }
    return new Band(lower, upper);
  }

  static Band full(Matrix matrix) {
    return new Band(matrix.rows(), matrix.columns());
  }

  int firstColumn(int row) {
    return Math.max(0, row - lower);
  }

  int endColumn(int row, int columns) {
    return (int) Math.min(columns, 1L + row + upper);
  }

  long entriesInRow(int row, int columns) {
    return Math.max(0, endColumn(row, columns) - firstColumn(row));
  }

  long entries(Matrix matrix) {
    long entries = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      entries += entriesInRow(i, matrix.columns());
    }
    return entries;
  }

  /** Linking a record's own {@code equals} would take 20 ms of a cold solve. */
  boolean isFull(DenseMatrix matrix) {
    Band full = full(matrix);
    return lower == full.lower && upper == full.upper;
  }
}
