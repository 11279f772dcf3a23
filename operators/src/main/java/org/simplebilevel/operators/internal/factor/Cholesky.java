package org.simplebilevel.operators.internal.factor;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.Simd;

/**
 * The factor L of a positive definite matrix {@code LL'}, divided by its largest diagonal entry.
 */
public final class Cholesky {
  private static final double SMALLEST_PIVOT = 1e-11;
  private static final double LOST_PIVOT = 1e-14;
  private static final double RAISED_PIVOT = 1e-11;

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
  public static Optional<Cholesky> of(
      double[][] rows, double leastScale, double leastEigenvalue, DoubleConsumer flops) {
    double scale = Math.max(leastScale, Doubles.max(Doubles.of(rows.length, i -> rows[i][i])));
    Cholesky factor = new Cholesky(rows, scale);
    for (int i = 0; i < rows.length; i++) {
      double pivot = factor.eliminate(i);
      if (!(pivot > SMALLEST_PIVOT
          || (leastEigenvalue > 0 && pivot > leastEigenvalue / scale / 2))) {
        return Optional.empty();
      }
      rows[i][i] = Math.sqrt(pivot);
      flops.accept((double) i * i);
    }
    return Optional.of(factor);
  }

  /**
   * Overwrites the rows of a lower triangle, which is not divided by anything. A pivot that is lost
   * to rounding is raised, so the factor serves as an approximate inverse of a singular matrix too.
   */
  public static Cholesky regularized(double[][] rows, DoubleConsumer flops) {
    Cholesky factor = new Cholesky(rows, 1);
    for (int i = 0; i < rows.length; i++) {
      double diagonal = rows[i][i];
      double pivot = factor.eliminate(i);
      boolean lost = !(pivot > LOST_PIVOT * diagonal);
      rows[i][i] = Math.sqrt(lost ? Math.max(RAISED_PIVOT * diagonal, -10 * pivot) : pivot);
      flops.accept((double) i * i / 4);
    }
    return factor;
  }

  /** Finds a row of L up to its diagonal, and returns the square of that entry. */
  private double eliminate(int i) {
    double[] row = rows[i];
    for (int j = 0; j < i; j++) {
      row[j] = (row[j] / scale - simd.dot(row, rows[j], 0, j)) / rows[j][j];
    }
    return row[i] / scale - simd.dot(row, row, 0, i);
  }

  /** Returns what the matrix was divided by. */
  public double scale() {
    return scale;
  }

  /** Estimates the norm of the inverse of L. */
  public double inverseNorm() {
    return Doubles.max(Doubles.of(rows.length, i -> 1 / rows[i][i]));
  }

  /** Overwrites y with the solution of Lx = y, and returns it. */
  public double[] solve(double[] y) {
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
  public double[] solveTransposed(double[] y) {
    double[] x = y.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= rows[i][i];
      simd.axpy(-x[i], rows[i], x, 0, i);
    }
    return x;
  }
}
