package org.simplebilevel.operators.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.Simd;
import org.simplebilevel.spi.Vectors;

/**
 * A rank-revealing QR factorization. A column counts as dependent once what remains of it is at the
 * rounding level of its own norm, so the rank does not depend on the columns' units. That remainder
 * is then set to zero, where it cannot outweigh a truly small column.
 */
public final class PivotedQr {
  private static final double RECOMPUTE_BELOW = 1e-4;

  /** The columns of R, in their original order. */
  public final double[][] columns;

  /** The norm of each column. */
  public final double[] norms;

  /** The pivot columns, in the order taken. */
  public final int[] pivots;

  /** For each row of R, the largest norm among the columns that reach into it. */
  public final double[] rowScales;

  private final List<double[]> reflectors = new ArrayList<>();
  private final double[] factors;
  private final double[] remaining;
  private final double[] lastComputed;
  private final boolean[] settled;
  private final double tolerance;
  private final int height;
  private final Simd simd;

  /** Which column is taken next. */
  public enum Pivoting {
    /** The largest of those that have nearly the greatest share of their norm left. */
    BY_SHARE,
    /** The largest. It does not reveal the rank, but leaves small coefficients. */
    BY_SIZE
  }

  /**
   * Factorizes copies of the columns.
   *
   * @param rounding the relative error of the entries
   */
  public PivotedQr(double[][] source, Pivoting pivoting, double rounding, DoubleConsumer flops) {
    height = source.length == 0 ? 0 : source[0].length;
    int steps = Math.min(height, source.length);
    columns = Stream.of(source).map(double[]::clone).toArray(double[][]::new);
    norms = Doubles.of(source.length, j -> Vectors.norm(source[j]));
    remaining = norms.clone();
    lastComputed = norms.clone();
    settled = new boolean[source.length];
    factors = new double[steps];
    tolerance = rounding * margin(steps);
    simd = Simd.forWork(2.0 * height * source.length * steps);
    int[] order = new int[steps];
    double[] scales = new double[steps];
    int rank = 0;
    while (rank < steps) {
      double bestShare = 0;
      for (int j = 0; j < columns.length; j++) {
        if (isAlive(j, rank)) {
          bestShare = Math.max(bestShare, remaining[j] / norms[j]);
          scales[rank] = Math.max(scales[rank], norms[j]);
        }
      }
      int pivot = largestWithShare(pivoting == Pivoting.BY_SHARE ? bestShare / 2 : 0);
      if (pivot < 0) {
        break;
      }
      eliminate(pivot, rank);
      order[rank++] = pivot;
      flops.accept(4.0 * (height - rank) * (columns.length - rank));
    }
    pivots = Arrays.copyOf(order, rank);
    rowScales = Arrays.copyOf(scales, rank);
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Arrays.copyOf(columns[j], rank);
    }
  }

  /** Returns the error that the entries of a factor of a matrix of this shape have, relatively. */
  public static double roundingOf(double rows, double columns) {
    return Doubles.EPSILON * (6 + Math.sqrt(rows + columns));
  }

  /** Returns how many times its rounding may remain of a dependent column after so many steps. */
  public static double margin(int steps) {
    return 2 + Math.sqrt(steps) / 2;
  }

  public int rank() {
    return pivots.length;
  }

  /** Returns the columns that are no pivots. */
  public int[] dependent() {
    BitSet taken = new BitSet();
    IntStream.of(pivots).forEach(taken::set);
    return Doubles.indices(columns.length, j -> !taken.get(j));
  }

  /** Estimates the condition number of the independent columns, each scaled to norm 1. */
  public double condition() {
    double condition = 1;
    for (int k = 0; k < rank(); k++) {
      condition = Math.max(condition, norms[pivots[k]] / Math.abs(columns[pivots[k]][k]));
    }
    return condition;
  }

  /**
   * Overwrites the first entries of y with the coefficients of the pivot columns that give them.
   */
  public void solve(double[] y) {
    for (int k = rank() - 1; k >= 0; k--) {
      if (y[k] != 0) {
        y[k] /= columns[pivots[k]][k];
        simd.axpy(-y[k], columns[pivots[k]], y, 0, k);
      }
    }
  }

  /** Overwrites the first entries of y with the solution of R'x = y on the pivot columns. */
  public void solveTransposed(double[] y) {
    for (int k = 0; k < rank(); k++) {
      y[k] = (y[k] - simd.dot(columns[pivots[k]], y, 0, k)) / columns[pivots[k]][k];
    }
  }

  /** Overwrites y with Q'y. */
  public void rotate(double[] y) {
    for (int k = 0; k < rank(); k++) {
      reflect(k, y);
    }
  }

  /** Overwrites y with Qy. */
  public void rotateBack(double[] y) {
    for (int k = rank() - 1; k >= 0; k--) {
      reflect(k, y);
    }
  }

  private void reflect(int k, double[] y) {
    double[] v = reflectors.get(k);
    double share = factors[k] * simd.dot(v, y, k, height);
    if (share != 0) {
      simd.axpy(-share, v, y, k, height);
    }
  }

  private int largestWithShare(double share) {
    int pivot = -1;
    for (int j = 0; j < columns.length; j++) {
      if (!settled[j]
          && remaining[j] >= share * norms[j]
          && (pivot < 0 || remaining[j] > remaining[pivot])) {
        pivot = j;
      }
    }
    return pivot;
  }

  private boolean isAlive(int j, int step) {
    if (!settled[j] && !(remaining[j] > tolerance * norms[j])) {
      Arrays.fill(columns[j], step, height, 0);
      settled[j] = true;
    }
    return !settled[j];
  }

  private void eliminate(int pivot, int k) {
    double[] v = columns[pivot];
    double diagonal = -Math.copySign(tailNorm(v, k), v[k]);
    double head = v[k] - diagonal;
    columns[pivot] = Arrays.copyOf(v, k + 1);
    columns[pivot][k] = diagonal;
    for (int i = k + 1; i < height; i++) {
      v[i] /= head;
    }
    v[k] = 1;
    factors[k] = -head / diagonal;
    reflectors.add(v);
    settled[pivot] = true;
    for (int j = 0; j < columns.length; j++) {
      if (!settled[j]) {
        double[] column = columns[j];
        reflect(k, column);
        double share = column[k] / remaining[j];
        remaining[j] *= Math.sqrt(Math.max(0, 1 - share * share));
        if (remaining[j] <= RECOMPUTE_BELOW * lastComputed[j]) {
          remaining[j] = tailNorm(column, k + 1);
          lastComputed[j] = remaining[j];
        }
      }
    }
  }

  private static double tailNorm(double[] column, int from) {
    return Vectors.norm(Arrays.copyOfRange(column, from, column.length));
  }
}
