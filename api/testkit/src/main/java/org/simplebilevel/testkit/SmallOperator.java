package org.simplebilevel.testkit;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.StoredOperator;

/** The kit's own products with a matrix, as plain as they can be written. */
final class SmallOperator implements LinearOperator, StoredOperator {
  private final Matrix matrix;
  private volatile double norm = Double.NaN;
  private volatile boolean used;

  SmallOperator(Matrix matrix) {
    this.matrix = matrix;
  }

  static SmallOperator random(int rows, int columns) {
    double[] entries = new Points(rows * columns).next(0);
    return new SmallOperator(new DenseMatrix(rows, columns, entries));
  }

  /** Returns whether anyone has looked at the entries, so that a failure should print them. */
  boolean wasUsed() {
    return used;
  }

  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public Matrix matrix() {
    used = true;
    return matrix;
  }

  @Override
  public void apply(double[] x, double[] result) {
    multiply(x, result, false);
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    multiply(y, result, true);
  }

  private void multiply(double[] x, double[] result, boolean transposed) {
    requireDistinct(x, result);
    Arrays.fill(result, 0);
    double[] entries = matrix().values();
    int columns = columns();
    for (int i = 0; i < rows(); i++) {
      int from = matrix instanceof SparseMatrix sparse ? sparse.rowStarts()[i] : i * columns;
      int to = matrix instanceof SparseMatrix sparse ? sparse.rowStarts()[i + 1] : from + columns;
      for (int k = from; k < to; k++) {
        int j = matrix instanceof SparseMatrix sparse ? sparse.columnIndices()[k] : k - from;
        result[transposed ? j : i] += entries[k] * x[transposed ? i : j];
      }
    }
  }

  /** Only a prox may write into its input. */
  static void requireDistinct(double[] input, double[] output) {
    if (input == output) {
      Trial.require(
          false, "it passed one array as both input and output, which only a prox allows");
    }
  }

  /**
   * The 2^k-th root of the Frobenius norm of G^(2^k) falls to the largest eigenvalue of G = AA'.
   */
  @Override
  public OptionalDouble norm() {
    if (Double.isNaN(norm)) {
      double[] power = gram(matrix().toDense().values(), rows());
      double bound = 1;
      for (double root = 0.5; root > 1e-13; root /= 2) {
        bound *= Math.pow(Vectors.norm(power), root);
        power = gram(Algebra.unit(power), rows());
      }
      norm = bound * (1 + 1e-12);
    }
    return OptionalDouble.of(norm);
  }

  private static double[] gram(double[] entries, int rows) {
    int columns = entries.length / rows;
    double[] gram = new double[rows * rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < rows; j++) {
        for (int k = 0; k < columns; k++) {
          gram[i * rows + j] += entries[i * columns + k] * entries[j * columns + k];
        }
      }
    }
    return gram;
  }
}
