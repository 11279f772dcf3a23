package org.simplebilevel.operators.internal.factor;

import java.util.function.DoubleConsumer;

/** Sums the outer products of a stream of vectors with themselves, a block at a time. */
public final class LowerGram {
  private static final int BLOCK = 128;

  /** A vector with fewer entries than one in so many is quicker entry by entry. */
  private static final int SPARSE_ONE_IN = 6;

  private final double[][] triangle;
  private final double[][] block = new double[BLOCK][];
  private final double[] weights = new double[BLOCK];
  private final int[] pattern;
  private final boolean fused;
  private final int threads;
  private final DoubleConsumer flops;
  private int filled;

  /** Starts from 0, for about so many vectors. */
  public LowerGram(int width, int count, DoubleConsumer flops) {
    this(zeros(width), count, 1, flops);
  }

  /** Adds to the rows of a lower triangle. */
  public LowerGram(double[][] triangle, int count, int threads, DoubleConsumer flops) {
    this.triangle = triangle;
    this.threads = threads;
    this.flops = flops;
    pattern = new int[triangle.length / SPARSE_ONE_IN];
    fused = Combinations.fuses((double) count * triangle.length * triangle.length);
  }

  /** Returns the rows of a lower triangle of zeros. */
  public static double[][] zeros(int width) {
    double[][] triangle = new double[width][];
    for (int i = 0; i < width; i++) {
      triangle[i] = new double[i + 1];
    }
    return triangle;
  }

  /** Adds the product of a copy of the vector. */
  public void add(double[] vector) {
    add(1, vector.clone());
  }

  /** Adds a multiple of the product. The vector must stay as it is until the sum is taken. */
  public void add(double weight, double[] vector) {
    int count = 0;
    for (int j = 0; j < triangle.length; j++) {
      if (vector[j] != 0) {
        if (count == pattern.length) {
          addDense(weight, vector);
          return;
        }
        pattern[count++] = j;
      }
    }
    for (int k = 0; k < count; k++) {
      double[] row = triangle[pattern[k]];
      double factor = weight * vector[pattern[k]];
      for (int l = 0; l <= k; l++) {
        row[pattern[l]] += factor * vector[pattern[l]];
      }
    }
  }

  /** Returns the rows of the lower triangle. */
  public double[][] triangle() {
    flush();
    return triangle;
  }

  private void addDense(double weight, double[] vector) {
    block[filled] = vector;
    weights[filled++] = weight;
    if (filled == BLOCK) {
      flush();
    }
  }

  private void flush() {
    RowUpdate.outerProducts(block, weights, filled, triangle, 0, fused).add(threads);
    flops.accept((double) filled * triangle.length * triangle.length / 4);
    filled = 0;
  }
}
