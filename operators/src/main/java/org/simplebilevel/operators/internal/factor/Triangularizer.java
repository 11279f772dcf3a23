package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.simplebilevel.operators.linear.internal.Simd;
import org.simplebilevel.spi.Vectors;

/**
 * Reduces a stream of rows to at most as many rows as columns, by orthogonal transformations that
 * keep the norm of every product. It holds one block of rows at a time.
 */
public final class Triangularizer {
  private static final int BLOCK = 256;

  /** Near underflow a reflection is not orthogonal, unless it is found from magnified entries. */
  private static final double TINY = 0x1p-900;

  private final double[][] block;

  /** Row k holds the entries from the diagonal on. It has no rows if nothing needs reducing. */
  private final double[][] triangle;

  private final Simd simd;
  private final DoubleConsumer flops;
  private int filled;

  public Triangularizer(int rows, int width, DoubleConsumer flops) {
    this(rows, width, emptyTriangle(rows > width ? width : 0), flops);
  }

  private Triangularizer(int rows, int width, double[][] triangle, DoubleConsumer flops) {
    this.block = new double[width][triangle.length > 0 ? Math.min(rows, BLOCK) : rows];
    this.triangle = triangle;
    this.simd = Simd.forWork(2.0 * rows * width * width);
    this.flops = flops;
  }

  /** Returns an upper triangle of zeros, whose row k holds the entries from the diagonal on. */
  public static double[][] emptyTriangle(int width) {
    double[][] triangle = new double[width][];
    Arrays.setAll(triangle, k -> new double[width - k]);
    return triangle;
  }

  /**
   * Folds further rows into a triangle, in place.
   *
   * @param triangle in the form of {@link #emptyTriangle}
   * @param rows is asked for each index in rising order, and may reuse one array
   */
  public static void fold(int count, IntFunction<double[]> rows, double[][] triangle) {
    Triangularizer stream = new Triangularizer(count, triangle.length, triangle, unused -> {});
    for (int i = 0; i < count; i++) {
      stream.add(rows.apply(i));
    }
    stream.absorbBlock();
  }

  public void add(double[] row) {
    for (int j = 0; j < block.length; j++) {
      block[j][filled] = row[j];
    }
    if (++filled == block[0].length && triangle.length > 0) {
      absorbBlock();
    }
  }

  /** Returns the reduced matrix, column by column. This ends the stream. */
  public double[][] columns() {
    if (triangle.length == 0) {
      return block;
    }
    absorbBlock();
    for (int j = triangle.length - 1; j >= 0; j--) {
      double[] column = new double[triangle.length];
      for (int k = 0; k <= j; k++) {
        column[k] = triangle[k][j - k];
      }
      triangle[j] = column;
    }
    return triangle;
  }

  private void absorbBlock() {
    for (int k = 0; k < block.length; k++) {
      double[] v = block[k];
      Arrays.fill(v, filled, v.length, 0);
      double below = Vectors.norm(v);
      if (below == 0) {
        continue;
      }
      double[] row = triangle[k];
      double magnifier = Math.max(Math.abs(row[0]), below) < TINY ? 1 / TINY : 1;
      if (magnifier != 1) {
        Arrays.setAll(v, i -> magnifier * v[i]);
        below = Vectors.norm(v);
      }
      double top = magnifier * row[0];
      double diagonal = -Math.copySign(StrictMath.hypot(top, below), top);
      double head = top - diagonal;
      double factor = -head / diagonal;
      for (int i = 0; i < filled; i++) {
        v[i] /= head;
      }
      row[0] = diagonal / magnifier;
      for (int j = k + 1; j < block.length; j++) {
        double share = factor * (row[j - k] + simd.dot(v, block[j], 0, filled));
        row[j - k] -= share;
        simd.axpy(-share, v, block[j], 0, filled);
      }
    }
    flops.accept(2.0 * filled * block.length * block.length);
    filled = 0;
  }
}
