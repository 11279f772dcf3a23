package org.simplebilevel.operators.internal.factor;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.simplebilevel.operators.linear.internal.Workers;

/**
 * Adds weighted outer products of vectors with themselves to a lower triangle. Threads take bands
 * of its rows, so their number changes no bit.
 */
final class OuterProducts implements Workers.Task {
  /** So many lines of this length stay in the first cache, while a band passes over them. */
  private static final int DEPTH = 16;

  private static final int LENGTH = 640;
  private static final int BAND = 32;

  /** Less than this takes no longer than handing it to another core. */
  private static final double LEAST_FLOPS_A_THREAD = 3e5;

  /** Until a process has done so much, its other cores are better left to the JIT compiler. */
  private static final long FLOPS_BEFORE_SHARING = 4_000_000_000L;

  private static final AtomicLong DONE = new AtomicLong();

  private final double[][] lines;
  private final double[] weights;
  private final int count;
  private final double[][] triangle;
  private final int corner;
  private final boolean fused;
  private final AtomicInteger taken = new AtomicInteger();

  /** Takes the first lines, and the part of the triangle from one diagonal entry on. */
  OuterProducts(
      double[][] lines,
      double[] weights,
      int count,
      double[][] triangle,
      int corner,
      boolean fused) {
    this.lines = lines;
    this.weights = weights;
    this.count = count;
    this.triangle = triangle;
    this.corner = corner;
    this.fused = fused;
  }

  void add(int threads) {
    double side = triangle.length - corner;
    double flops = side * side * count;
    boolean shares = threads > 1 && DONE.addAndGet((long) flops) > FLOPS_BEFORE_SHARING;
    Workers.run(
        this, shares ? (int) Math.max(1, Math.min(threads, flops / LEAST_FLOPS_A_THREAD)) : 1);
  }

  @Override
  public void run(int part) {
    double[][] some = new double[DEPTH][];
    Combinations.Pair pair = new Combinations.Pair(DEPTH, fused);
    for (int end = nextBand(); end > corner; end = nextBand()) {
      for (int first = 0; first < count; first += DEPTH) {
        int depth = Math.min(DEPTH, count - first);
        System.arraycopy(lines, first, some, 0, depth);
        for (int from = corner; from < end; from += LENGTH) {
          for (int i = end - 1; i >= Math.max(from, end - BAND); i -= 2) {
            addToRows(some, first, depth, pair, i, from);
          }
        }
      }
    }
  }

  /** The longest bands go first, so that the threads end together. */
  private int nextBand() {
    return triangle.length - BAND * taken.getAndIncrement();
  }

  /** Adds to row i and the one above it, from a column on. */
  private void addToRows(
      double[][] some, int first, int depth, Combinations.Pair pair, int i, int from) {
    double diagonal = 0;
    for (int k = 0; k < depth; k++) {
      double entry = some[k][i];
      pair.weights[k] = weights[first + k] * entry;
      pair.otherWeights[k] = i == from ? 0 : weights[first + k] * some[k][i - 1];
      diagonal += pair.weights[k] * entry;
    }
    if (i > from) {
      pair.add(some, depth, triangle[i], triangle[i - 1], from, Math.min(i, from + LENGTH));
    }
    if (i < from + LENGTH) {
      triangle[i][i] += diagonal;
    }
  }
}
