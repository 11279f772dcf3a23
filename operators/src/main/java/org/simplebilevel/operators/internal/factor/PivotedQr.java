package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

/**
 * A rank-revealing QR factorization. A column counts as dependent once what remains of it is at the
 * rounding level of its own norm, so the rank does not depend on the columns' units. That remainder
 * is then set to zero, where it cannot outweigh a truly small column.
 */
public final class PivotedQr {
  /** With fewer rows or columns than this, the pivots are chosen without regard to sparsity. */
  private static final int LEAST_SPARSE = 48;

  /** The rows that are substituted back together, before they are taken from the rest. */
  private static final int PANEL = 32;

  private static final double LEAST_SAFE_SQUARE = 1e-280;

  /** The columns of R, in their original order. */
  public final double[][] columns;

  /** The norm of each column. */
  public final double[] norms;

  /** The pivot columns, in the order taken. */
  public final int[] pivots;

  /** For each row of R, the largest norm among the columns that reach into it. */
  public final double[] rowScales;

  /**
   * Over the rows in the reverse order of their finishing, where a dense one is a leading range.
   */
  private final Row[] reflectors;

  private final double[] factors;

  /** For each row of R, and then for the rest, the row of the matrix that became it. */
  private final int[] order;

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
    this(rowsOf(source), source.length, pivoting, rounding, flops);
  }

  /** Factorizes the matrix with these rows, which stay as they are. */
  public PivotedQr(
      Row[] rows, int width, Pivoting pivoting, double rounding, DoubleConsumer flops) {
    int steps = Math.min(rows.length, width);
    double[][] dense = new double[rows.length][width];
    int[] entries = new int[width];
    norms = new double[width];
    Fill fill = new Fill(rows.length, width);
    for (int i = 0; i < rows.length; i++) {
      spread(rows[i], i, dense[i], entries, fill);
    }
    Reflections matrix = new Reflections(dense, width, fill);
    for (int j = 0; j < width; j++) {
      boolean safe = norms[j] > LEAST_SAFE_SQUARE && norms[j] < Double.POSITIVE_INFINITY;
      norms[j] =
          safe || entries[j] == 0 ? Math.sqrt(norms[j]) : Vectors.norm(matrix.column(j).values);
    }
    Candidates candidates = new Candidates(matrix, norms, entries, rounding * margin(steps));
    columns = new double[width][steps];
    factors = new double[steps];
    Row[] vectors = new Row[steps];
    int[] taken = new int[steps];
    double[] scales = new double[steps];
    int rank = 0;
    while (rank < steps && candidates.survey()) {
      int position = candidates.choose(pivoting, steps >= LEAST_SPARSE);
      Row column = matrix.column(position);
      taken[rank] = candidates.drop(position);
      if (column.size() > 0) {
        Reflections.Reflection step = matrix.reflect(column);
        scales[rank] = candidates.largestNorm();
        vectors[rank] = step.vector;
        factors[rank] = step.factor;
        columns[taken[rank]][rank] = step.diagonal;
        candidates.takeRow(step.rest, rank++, columns);
        flops.accept(4.0 * (rows.length - rank) * (width - rank));
      }
    }
    pivots = Arrays.copyOf(taken, rank);
    rowScales = Arrays.copyOf(scales, rank);
    for (int j = 0; j < width && rank < steps; j++) {
      columns[j] = Arrays.copyOf(columns[j], rank);
    }
    order = matrix.order();
    reflectors = reordered(vectors, rank, order);
  }

  private static Row[] rowsOf(double[][] columns) {
    int[] all = Doubles.indices(columns.length, j -> true);
    return Arrays.stream(Doubles.transposed(columns, columns.length == 0 ? 0 : columns[0].length))
        .map(entries -> new Row(all, entries))
        .toArray(Row[]::new);
  }

  /** Copies a row, and adds it to the columns' counts and sums of squares. */
  private void spread(Row row, int i, double[] dense, int[] entries, Fill fill) {
    int[] indices = row.columns;
    double[] values = row.values;
    for (int k = 0; k < values.length; k++) {
      double value = values[k];
      if (value != 0) {
        dense[indices[k]] = value;
        norms[indices[k]] += value * value;
        entries[indices[k]]++;
        fill.set(i, indices[k]);
      }
    }
  }

  private static Row[] reordered(Row[] vectors, int rank, int[] order) {
    int[] places = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      places[order[k]] = order.length - 1 - k;
    }
    int[] all = Doubles.indices(order.length, i -> true);
    Row[] reflectors = new Row[rank];
    for (int k = 0; k < rank; k++) {
      reflectors[k] = reordered(vectors[k], places, all, order.length - k);
    }
    return reflectors;
  }

  private static Row reordered(Row vector, int[] places, int[] all, int length) {
    if (4 * vector.size() > length) {
      double[] values = new double[length];
      for (int k = 0; k < vector.size(); k++) {
        values[places[vector.columns[k]]] = vector.values[k];
      }
      return new Row(Arrays.copyOf(all, length), values);
    }
    long[] keys = new long[vector.size()];
    Arrays.setAll(keys, k -> (long) places[vector.columns[k]] << Integer.SIZE | k);
    Arrays.sort(keys);
    Row sorted = new Row(new int[keys.length], new double[keys.length]);
    for (int k = 0; k < keys.length; k++) {
      sorted.columns[k] = (int) (keys[k] >> Integer.SIZE);
      sorted.values[k] = vector.values[(int) keys[k]];
    }
    return sorted;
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
    boolean[] taken = new boolean[columns.length];
    for (int j : pivots) {
      taken[j] = true;
    }
    return Doubles.indices(columns.length, j -> !taken[j]);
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
        Combinations.addOne(-y[k], columns[pivots[k]], y, 0, k);
      }
    }
  }

  /** Returns those coefficients for each of some columns of R. */
  public double[][] coefficientsOf(int[] wanted) {
    double[][] found = new double[wanted.length][];
    Arrays.setAll(found, l -> columns[wanted[l]].clone());
    if (wanted.length < PANEL) {
      Arrays.stream(found).forEach(this::solve);
      return found;
    }
    double[][] lines = Doubles.transposed(found, rank());
    for (int end = rank(); end > 0; end -= PANEL) {
      int first = Math.max(0, end - PANEL);
      double[][] solved = Arrays.copyOfRange(lines, first, end);
      double[][] panel = new double[end - first][];
      Arrays.setAll(panel, k -> Doubles.times(-1, columns[pivots[first + k]]));
      double[][] weights = Doubles.transposed(panel, end);
      for (int k = end - 1; k >= first; k--) {
        Combinations.add(
            solved, weights[k], k + 1 - first, end - first, lines[k], 0, wanted.length);
        divide(lines[k], columns[pivots[k]][k]);
      }
      RowUpdate.product(weights, solved, Arrays.copyOf(lines, first)).add(1);
    }
    return Doubles.transposed(lines, wanted.length);
  }

  private static void divide(double[] line, double divisor) {
    for (int j = 0; j < line.length; j++) {
      line[j] /= divisor;
    }
  }

  /** Overwrites the first entries of y with the solution of R'x = y on the pivot columns. */
  public void solveTransposed(double[] y) {
    for (int k = 0; k < rank(); k++) {
      y[k] = (y[k] - Combinations.dot(columns[pivots[k]], y, 0, k)) / columns[pivots[k]][k];
    }
  }

  /** Overwrites y with Q'y. */
  public void rotate(double[] y) {
    int last = order.length - 1;
    double[] reversed = new double[order.length];
    for (int k = 0; k <= last; k++) {
      reversed[last - k] = y[order[k]];
    }
    for (int k = 0; k < rank(); k++) {
      reflect(k, reversed);
    }
    for (int k = 0; k <= last; k++) {
      y[k] = reversed[last - k];
    }
  }

  /** Overwrites y with Qy. */
  public void rotateBack(double[] y) {
    int last = order.length - 1;
    double[] reversed = new double[order.length];
    for (int k = 0; k <= last; k++) {
      reversed[last - k] = y[k];
    }
    for (int k = rank() - 1; k >= 0; k--) {
      reflect(k, reversed);
    }
    for (int k = 0; k <= last; k++) {
      y[order[k]] = reversed[last - k];
    }
  }

  private void reflect(int k, double[] y) {
    reflectors[k].addTo(-factors[k] * reflectors[k].dot(y), y);
  }
}
