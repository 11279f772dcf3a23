package org.simplebilevel.operators.internal.factor;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.simplebilevel.operators.internal.Doubles;

/**
 * The factor L of a positive definite matrix {@code LL'}, divided by its largest diagonal entry; or
 * of a quasi-definite one {@code LSL'}, with signs in the diagonal S.
 */
public final class Cholesky {
  private static final double SMALLEST_PIVOT = 1e-11;
  private static final double LOST_PIVOT = 1e-14;
  private static final double RAISED_PIVOT = 1e-11;

  /** The columns that are finished together, before they are taken from the rest. */
  private static final int PANEL = 32;

  private final double[][] rows;
  private final double scale;
  private final double[] signs;

  /** Decides on a pivot. */
  interface PivotRule {
    /**
     * Returns the pivot to go on with, or NaN to give up.
     *
     * @param taken the sum of the magnitudes that were subtracted from the diagonal entry
     */
    double pivot(int index, double computed, double taken);
  }

  private Cholesky(double[][] rows, double scale) {
    this.rows = rows;
    this.scale = scale;
    signs = new double[rows.length];
  }

  /**
   * Overwrites the rows of a lower triangle; empty if the matrix is singular to rounding. A pivot
   * that a known bound on the eigenvalues vouches for may be smaller.
   */
  public static Optional<Cholesky> of(
      double[][] rows, double leastScale, double leastEigenvalue, DoubleConsumer flops) {
    double scale = Math.max(leastScale, Doubles.max(Doubles.of(rows.length, i -> rows[i][i])));
    for (double[] row : rows) {
      for (int j = 0; j < row.length; j++) {
        row[j] /= scale;
      }
    }
    double least =
        leastEigenvalue > 0
            ? Math.min(SMALLEST_PIVOT, leastEigenvalue / scale / 2)
            : SMALLEST_PIVOT;
    Cholesky factor = new Cholesky(rows, scale);
    PivotRule rule = (i, pivot, taken) -> pivot > least ? pivot : Double.NaN;
    return factor.factorize(rule, 1, flops) ? Optional.of(factor) : Optional.empty();
  }

  /**
   * Overwrites the rows of a lower triangle, which is not divided by anything. A pivot that is lost
   * to rounding is raised, so the factor serves as an approximate inverse of a singular matrix too.
   */
  public static Cholesky regularized(double[][] rows, DoubleConsumer flops) {
    return regularized(rows, 1, flops);
  }

  /** The same, on up to so many threads. Their number changes no bit. */
  public static Cholesky regularized(double[][] rows, int threads, DoubleConsumer flops) {
    return signed(rows, (i, pivot, taken) -> raised(pivot, pivot + taken), threads, flops);
  }

  /** Overwrites the rows of a lower triangle, with the pivots and their signs from a rule. */
  static Cholesky signed(double[][] rows, PivotRule rule, int threads, DoubleConsumer flops) {
    Cholesky factor = new Cholesky(rows, 1);
    factor.factorize(rule, threads, flops);
    return factor;
  }

  /** Returns a pivot that should be positive, raised if it is lost beside its diagonal entry. */
  static double raised(double pivot, double diagonal) {
    return pivot > LOST_PIVOT * diagonal ? pivot : Math.max(RAISED_PIVOT * diagonal, -10 * pivot);
  }

  private boolean factorize(PivotRule rule, int threads, DoubleConsumer flops) {
    int size = rows.length;
    double[][] panel = new double[Math.min(PANEL, size)][size];
    double[] weights = new double[panel.length];
    double[] taken = new double[size];
    boolean fused = Combinations.fuses(Math.pow(size, 3) / 3);
    boolean whole = true;
    for (int first = 0; first < size && whole; first += PANEL) {
      int count = Math.min(PANEL, size - first);
      int ragged = first + count + (size - first - count) % 4;
      for (int i = first; i < ragged; i++) {
        gather(rows[i], first, Math.min(count, i - first + 1), panel, i);
      }
      for (int i = ragged; i < size; i += 4) {
        gatherFour(first, panel, i);
      }
      for (int k = 0; k < count; k++) {
        whole &= finishColumn(panel, k, first + k, weights, taken, rule);
      }
      for (int i = first; i < ragged; i++) {
        scatter(panel, i, rows[i], first, Math.min(count, i - first + 1));
      }
      for (int i = ragged; i < size; i += 4) {
        scatterFour(panel, i, first);
      }
      for (int k = 0; k < count; k++) {
        weights[k] = -signs[first + k];
      }
      RowUpdate.outerProducts(panel, weights, count, rows, first + count, fused).add(threads);
      flops.accept(count * Math.pow(size - first - count / 2.0, 2) / 4);
    }
    return whole;
  }

  private static void gather(double[] row, int first, int count, double[][] panel, int i) {
    for (int k = 0; k < count; k++) {
      panel[k][i] = row[first + k];
    }
  }

  private static void scatter(double[][] panel, int i, double[] row, int first, int count) {
    for (int k = 0; k < count; k++) {
      row[first + k] = panel[k][i];
    }
  }

  private void gatherFour(int first, double[][] panel, int i) {
    double[] p = rows[i];
    double[] q = rows[i + 1];
    double[] r = rows[i + 2];
    double[] s = rows[i + 3];
    for (int k = 0; k < panel.length; k++) {
      double[] column = panel[k];
      column[i + 3] = s[first + k];
      column[i + 2] = r[first + k];
      column[i + 1] = q[first + k];
      column[i] = p[first + k];
    }
  }

  private void scatterFour(double[][] panel, int i, int first) {
    double[] p = rows[i];
    double[] q = rows[i + 1];
    double[] r = rows[i + 2];
    double[] s = rows[i + 3];
    for (int k = 0; k < panel.length; k++) {
      double[] column = panel[k];
      s[first + k] = column[i + 3];
      r[first + k] = column[i + 2];
      q[first + k] = column[i + 1];
      p[first + k] = column[i];
    }
  }

  /** Turns column k of the panel into column j of L, and returns whether it has a pivot. */
  private boolean finishColumn(
      double[][] panel, int k, int j, double[] weights, double[] taken, PivotRule rule) {
    double[] column = panel[k];
    for (int l = 0; l < k; l++) {
      weights[l] = -signs[j - k + l] * panel[l][j];
    }
    Combinations.add(panel, weights, 0, k, column, j, column.length);
    double pivot = rule.pivot(j, column[j], taken[j]);
    signs[j] = pivot < 0 ? -1 : 1;
    column[j] = Math.sqrt(Math.abs(pivot));
    scale(signs[j] / column[j], column, j + 1, taken);
    return !Double.isNaN(pivot);
  }

  private static void scale(double factor, double[] column, int from, double[] squares) {
    for (int i = from; i < column.length; i++) {
      double entry = column[i] * factor;
      column[i] = entry;
      squares[i] += entry * entry;
    }
  }

  /** Returns the live diagonal of S. */
  double[] signs() {
    return signs;
  }

  /** Overwrites the rows of Y with those of the solution of LX = Y. */
  void solveRows(double[][] lines) {
    for (int i = 0; i < rows.length; i++) {
      double[] line = lines[i];
      Combinations.add(lines, Doubles.times(-1, rows[i]), 0, i, line, 0, line.length);
      lines[i] = Doubles.times(1 / rows[i][i], line);
    }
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
      y[i] = (y[i] - Combinations.dot(rows[i], y, first, i)) / rows[i][i];
    }
    return y;
  }

  /** Returns the solution of L'x = y. */
  public double[] solveTransposed(double[] y) {
    double[] x = y.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= rows[i][i];
      Combinations.addOne(-x[i], rows[i], x, 0, i);
    }
    return x;
  }
}
