package org.simplebilevel.algorithms.auto;

import java.util.Optional;
import org.simplebilevel.operators.linear.Simd;

/**
 * The factor L of a positive definite matrix {@code LL'}, divided by its largest diagonal entry.
 */
final class Cholesky {
  private static final double SMALLEST_PIVOT = 1e-11;

  private final double[][] rows;
  private final double scale;
  private final Simd simd;

  private Cholesky(double[][] rows, double scale) {
    this.rows = rows;
    this.scale = scale;
    this.simd = Simd.forWork(Math.pow(rows.length, 3));
  }

  /**
   * Overwrites the rows of a lower triangle; empty if the matrix is singular to rounding. A pivot
   * that a known bound on the eigenvalues vouches for may be smaller.
   */
  static Optional<Cholesky> of(
      double[][] rows, double leastScale, double leastEigenvalue, Work work) {
    double scale = Math.max(leastScale, Doubles.max(Doubles.of(rows.length, i -> rows[i][i])));
    Cholesky factor = new Cholesky(rows, scale);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] / scale - factor.simd.dot(row, rows[j], 0, j)) / rows[j][j];
      }
      double pivot = row[i] / scale - factor.simd.dot(row, row, 0, i);
      if (!(pivot > SMALLEST_PIVOT
          || (leastEigenvalue > 0 && pivot > leastEigenvalue / scale / 2))) {
        return Optional.empty();
      }
      row[i] = Math.sqrt(pivot);
      work.addFlops((double) i * i);
    }
    return Optional.of(factor);
  }

  /** Returns what the matrix was divided by. */
  double scale() {
    return scale;
  }

  /** Estimates the norm of the inverse of L. */
  double inverseNorm() {
    return Doubles.max(Doubles.of(rows.length, i -> 1 / rows[i][i]));
  }

  /** Overwrites y with the solution of Lx = y, and returns it. */
  double[] solve(double[] y) {
    int first = 0;
    while (first < y.length && y[first] == 0) {
      first++;
    }
    for (int i = first; i < y.length; i++) {
      y[i] = (y[i] - simd.dot(rows[i], y, first, i)) / rows[i][i];
    }
    return y;
  }

  /** Returns the solution of L'x = y. */
  double[] solveTransposed(double[] y) {
    double[] x = y.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= rows[i][i];
      simd.axpy(-x[i], rows[i], x, 0, i);
    }
    return x;
  }
}
