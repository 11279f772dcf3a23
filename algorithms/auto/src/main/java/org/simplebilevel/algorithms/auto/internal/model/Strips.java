package org.simplebilevel.algorithms.auto.internal.model;

import java.util.Arrays;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Matrix;

/**
 * A large dense matrix, read in strips of a row. The JVM vectorizes a loop only if it is short, all
 * its arrays share one index and nothing is summed along it. So each strip is copied, and each of
 * its places has a sum of its own.
 */
final class Strips {
  /** Asking the processor for its instructions takes longer than a smaller product. */
  private static final int LEAST_ENTRIES = 100_000;

  private static final int LEAST_COLUMNS = 256;
  private static final int WIDEST = 512;

  /** Fewer strips in a row would leave too much work in adding up their places. */
  private static final int LEAST_IN_A_ROW = 6;

  final int width;

  /** The number of strips in a row. */
  final int count;

  private final Matrix matrix;
  private final double[] strip;

  private Strips(Matrix matrix, int leastCount) {
    this.matrix = matrix;
    width = Math.min(WIDEST, (matrix.columns() - 1) / leastCount + 1);
    count = (matrix.columns() - 1) / width + 1;
    strip = new double[width];
  }

  /** Returns whether a matrix is read in strips. Their loops need fused multiply-adds. */
  static boolean suit(Matrix matrix) {
    return matrix instanceof DenseMatrix
        && matrix.values().length > LEAST_ENTRIES
        && matrix.columns() >= LEAST_COLUMNS
        && Processor.LANES > 0;
  }

  /** Returns strips for a sum along each row. */
  static Strips alongRows(Matrix matrix) {
    return new Strips(matrix, LEAST_IN_A_ROW);
  }

  /** Returns strips for a sum down each column. */
  static Strips downColumns(Matrix matrix) {
    return new Strips(matrix, matrix.columns() / WIDEST + 1);
  }

  /** Returns a strip, padded with zeros, in an array that the next call overwrites. */
  double[] read(int row, int index) {
    int length = lengthOf(index);
    System.arraycopy(matrix.values(), row * matrix.columns() + index * width, strip, 0, length);
    Arrays.fill(strip, length, width, 0);
    return strip;
  }

  private int lengthOf(int index) {
    return Math.min(width, matrix.columns() - index * width);
  }

  /** Returns the strips of a vector over the columns. It may be longer. */
  double[][] cut(double[] v) {
    double[][] strips = new double[count][width];
    for (int k = 0; k < count; k++) {
      System.arraycopy(v, k * width, strips[k], 0, lengthOf(k));
    }
    return strips;
  }

  /** The reverse, for a range of the strips. */
  void join(double[][] strips, int from, int to, double[] v) {
    for (int k = from; k < to; k++) {
      System.arraycopy(strips[k], 0, v, k * width, lengthOf(k));
    }
  }

  /** Adds the squares of the entrywise products. */
  static void addSquares(double[] a, double[] b, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      double product = a[j] * b[j];
      sums[j] += product * product;
    }
  }

  /** Adds the entrywise products to {@code high}, and what that rounds away to {@code low}. */
  static void addProducts(double[] a, double[] b, double[] high, double[] low) {
    for (int j = 0; j < high.length; j++) {
      double product = a[j] * b[j];
      double next = high[j] + product;
      low[j] += Doubles.lostInSum(high[j], product, next) + Math.fma(a[j], b[j], -product);
      high[j] = next;
    }
  }

  /** Adds the entrywise products, which are too small for their rounding to count. */
  static void addSmallProducts(double[] a, double[] b, double[] low) {
    for (int j = 0; j < low.length; j++) {
      low[j] += a[j] * b[j];
    }
  }

  /** Adds the magnitudes of the entrywise products, and keeps the largest. */
  static void addSizes(double[] a, double[] b, double[] totals, double[] largest) {
    for (int j = 0; j < totals.length; j++) {
      double size = Math.abs(a[j] * b[j]);
      totals[j] += size;
      largest[j] = Math.max(largest[j], size);
    }
  }
}
