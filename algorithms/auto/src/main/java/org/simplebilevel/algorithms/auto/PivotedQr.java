package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.stream.Stream;
import org.simplebilevel.operators.linear.Simd;
import org.simplebilevel.spi.Vectors;

/**
 * A rank-revealing QR factorization. A column counts as dependent once what remains of it is at the
 * rounding level of its own norm, so the rank does not depend on the columns' units. That remainder
 * is then set to zero, where it cannot outweigh a truly small column.
 */
final class PivotedQr {
  private static final double RECOMPUTE_BELOW = 1e-4;

  /** The columns of R, in their original order. */
  final double[][] columns;

  /** The norm of each column. */
  final double[] norms;

  /** The pivot columns, in the order taken. */
  final int[] pivots;

  /** For each row of R, the largest norm among the columns that reach into it. */
  final double[] rowScales;

  private final double[] remaining;
  private final double[] lastComputed;
  private final boolean[] settled;
  private final double tolerance;
  private final Simd simd;

  /**
   * Factorizes copies of the columns.
   *
   * @param relative whether pivots are chosen by their share of their own norm, or by sheer size
   */
  PivotedQr(double[][] source, boolean relative, double rounding, Work work) {
    int height = source.length == 0 ? 0 : source[0].length;
    int steps = Math.min(height, source.length);
    columns = Stream.of(source).map(double[]::clone).toArray(double[][]::new);
    norms = Doubles.of(source.length, j -> Vectors.norm(source[j]));
    remaining = norms.clone();
    lastComputed = norms.clone();
    settled = new boolean[source.length];
    tolerance = rounding * (2 + Math.sqrt(steps) / 2);
    simd = Simd.forWork(2.0 * height * source.length * steps);
    int[] order = new int[steps];
    double[] scales = new double[steps];
    int rank = 0;
    while (rank < steps) {
      int pivot = -1;
      double best = 0;
      for (int j = 0; j < columns.length; j++) {
        if (isAlive(j, rank)) {
          double size = relative ? remaining[j] / norms[j] : remaining[j];
          scales[rank] = Math.max(scales[rank], norms[j]);
          pivot = size > best ? j : pivot;
          best = Math.max(best, size);
        }
      }
      if (pivot < 0) {
        break;
      }
      eliminate(pivot, rank);
      order[rank++] = pivot;
      work.addFlops(4.0 * (height - rank) * (columns.length - rank));
    }
    pivots = Arrays.copyOf(order, rank);
    rowScales = Arrays.copyOf(scales, rank);
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Arrays.copyOf(columns[j], rank);
    }
  }

  int rank() {
    return pivots.length;
  }

  /** Estimates the condition number of the independent columns, each scaled to norm 1. */
  double condition() {
    double condition = 1;
    for (int k = 0; k < rank(); k++) {
      condition = Math.max(condition, norms[pivots[k]] / Math.abs(columns[pivots[k]][k]));
    }
    return condition;
  }

  /** Overwrites y with the coefficients of the pivot columns that give it. */
  void solve(double[] y) {
    for (int k = rank() - 1; k >= 0; k--) {
      if (y[k] != 0) {
        y[k] /= columns[pivots[k]][k];
        simd.axpy(-y[k], columns[pivots[k]], y, 0, k);
      }
    }
  }

  private boolean isAlive(int j, int step) {
    if (!settled[j] && remaining[j] <= tolerance * norms[j]) {
      Arrays.fill(columns[j], step, columns[j].length, 0);
      settled[j] = true;
    }
    return !settled[j];
  }

  private void eliminate(int pivot, int k) {
    double[] v = columns[pivot];
    int height = v.length;
    double diagonal = -Math.copySign(tailNorm(v, k), v[k]);
    double head = v[k] - diagonal;
    double factor = -head / diagonal;
    for (int i = k + 1; i < height; i++) {
      v[i] /= head;
    }
    v[k] = 1;
    settled[pivot] = true;
    for (int j = 0; j < columns.length; j++) {
      if (!settled[j]) {
        double[] column = columns[j];
        simd.axpy(-factor * simd.dot(v, column, k, height), v, column, k, height);
        double share = column[k] / remaining[j];
        remaining[j] *= Math.sqrt(Math.max(0, 1 - share * share));
        if (remaining[j] <= RECOMPUTE_BELOW * lastComputed[j]) {
          remaining[j] = tailNorm(column, k + 1);
          lastComputed[j] = remaining[j];
        }
      }
    }
    v[k] = diagonal;
    Arrays.fill(v, k + 1, height, 0);
  }

  private static double tailNorm(double[] column, int from) {
    return Vectors.norm(Arrays.copyOfRange(column, from, column.length));
  }
}
