package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.simplebilevel.operators.linear.internal.Loops;
import org.simplebilevel.operators.linear.internal.WarmUp;
import org.simplebilevel.operators.linear.internal.Workers;

/**
 * Adds to each row of a rectangle or a lower triangle its own combination of the same lines. It
 * starts on plain loops, and takes {@link Tiles} once the process has had much of this work. Both
 * round alike, and threads take bands of rows, so neither choice changes a bit.
 */
public final class RowUpdate {
  /** So many lines of this length stay in the first cache, while a band passes over them. */
  private static final int DEPTH = 16;

  private static final int LENGTH = 640;
  private static final int BAND = 6 * Tiles.HEIGHT;

  /** With fewer lines, packing them takes longer than tiles save. */
  private static final int LEAST_TILED = 8;

  /** Packed lines of {@link #LENGTH} stay in the second cache. */
  private static final int MOST_TILED = 128;

  /** Less than this takes no longer than handing it to another core. */
  private static final double LEAST_FLOPS_A_THREAD = 3e5;

  /** Until a process has done so much, its other cores are better left to the JIT compiler. */
  private static final long FLOPS_BEFORE_TUNING = 4_000_000_000L;

  private static final AtomicLong DONE = new AtomicLong();

  private final double[][] lines;
  private final int count;
  private final Weights weights;
  private final double[][] rows;
  private final int corner;
  private final boolean fused;

  private interface Weights {
    /** Writes a row's weights for a range of the lines, from a place on. */
    void write(int row, int first, int end, double[] result, int at);
  }

  private RowUpdate(
      double[][] lines, int count, Weights weights, double[][] rows, int corner, boolean fused) {
    this.lines = lines;
    this.count = count;
    this.weights = weights;
    this.rows = rows;
    this.corner = corner;
    this.fused = fused;
  }

  /**
   * Takes the weighted outer products of the first lines with themselves, for the part of a
   * triangle from one diagonal entry on.
   */
  static RowUpdate outerProducts(
      double[][] lines,
      double[] factors,
      int count,
      double[][] triangle,
      int corner,
      boolean fused) {
    Weights weights =
        (row, first, end, result, at) -> {
          for (int k = first; k < end; k++) {
            result[at + k - first] = factors[k] * lines[k][row];
          }
        };
    return new RowUpdate(lines, count, weights, triangle, corner, fused);
  }

  /** Takes the product of two matrices, for a third. All are given by their rows. */
  public static RowUpdate product(double[][] left, double[][] right, double[][] sum) {
    double flops = sum.length == 0 ? 0 : 2.0 * sum.length * right.length * sum[0].length;
    return new RowUpdate(
        right,
        right.length,
        (row, first, end, result, at) ->
            System.arraycopy(left[row], first, result, at, end - first),
        sum,
        0,
        Combinations.fuses(flops));
  }

  /** Makes the update, on up to so many threads. */
  public void add(int threads) {
    if (rows.length <= corner) {
      return;
    }
    int width = rows[rows.length - 1].length;
    double flops =
        (double) (rows.length - corner) * (rows[corner].length + width - 2 * corner) * count;
    boolean tuned = DONE.addAndGet((long) flops) > FLOPS_BEFORE_TUNING;
    int parts = tuned ? (int) Math.max(1, Math.min(threads, flops / LEAST_FLOPS_A_THREAD)) : 1;
    Loops loops =
        tuned && fused && count >= LEAST_TILED ? WarmUp.ADDED_TILES.loopsFor((long) flops) : null;
    if (loops != null && loops.usesVectors()) {
      addInTiles(loops, parts);
    } else {
      addInPairs(parts);
    }
  }

  void addInPairs(int parts) {
    Workers.run(new InPairs(), parts);
  }

  void addInTiles(Loops loops, int parts) {
    for (int first = 0; first < count; first += MOST_TILED) {
      Workers.run(new InTiles(loops, first), parts);
    }
  }

  /** Returns the end of the next band. The longest go first, so that the threads end together. */
  private int nextBand(AtomicInteger taken) {
    return rows.length - BAND * taken.getAndIncrement();
  }

  private final class InPairs implements Workers.Task {
    private final AtomicInteger taken = new AtomicInteger();

    @Override
    public void run(int part) {
      double[][] some = new double[DEPTH][];
      Combinations.Pair pair = new Combinations.Pair(DEPTH, fused);
      for (int end = nextBand(taken); end > corner; end = nextBand(taken)) {
        for (int first = 0; first < count; first += DEPTH) {
          int depth = Math.min(DEPTH, count - first);
          System.arraycopy(lines, first, some, 0, depth);
          for (int from = corner; from < rows[end - 1].length; from += LENGTH) {
            for (int i = end - 1; i >= Math.max(corner, end - BAND); i -= 2) {
              addToRows(some, first, depth, pair, i, from);
            }
          }
        }
      }
    }

    /** Adds to row i and the one above it, from a column on. */
    private void addToRows(
        double[][] some, int first, int depth, Combinations.Pair pair, int i, int from) {
      weights.write(i, first, first + depth, pair.weights, 0);
      double[] above = {};
      if (i > corner) {
        weights.write(i - 1, first, first + depth, pair.otherWeights, 0);
        above = rows[i - 1];
      }
      pair.add(some, depth, rows[i], above, from, Math.min(rows[i].length, from + LENGTH));
    }
  }

  private final class InTiles implements Workers.Task {
    private final AtomicInteger taken = new AtomicInteger();
    private final int first;
    private final int depth;
    private final Tiles tiles;

    InTiles(Loops loops, int first) {
      this.first = first;
      depth = Math.min(MOST_TILED, count - first);
      double[][] some = Arrays.copyOfRange(lines, first, first + depth);
      tiles = new Tiles(loops, some, corner, rows[rows.length - 1].length);
    }

    @Override
    public void run(int part) {
      double[][] own = new double[BAND / Tiles.HEIGHT][Tiles.HEIGHT * depth];
      double[][] spare = new double[Tiles.HEIGHT][Tiles.WIDTH];
      for (int end = nextBand(taken); end > corner; end = nextBand(taken)) {
        int top = Math.max(corner, end - BAND);
        for (int r = 0; r < end - top; r++) {
          weights.write(
              top + r, first, first + depth, own[r / Tiles.HEIGHT], r % Tiles.HEIGHT * depth);
        }
        for (int from = corner; from < rows[end - 1].length; from += LENGTH) {
          for (int i = top; i < end; i += Tiles.HEIGHT) {
            int below = Math.min(end, i + Tiles.HEIGHT);
            tiles.add(own[(i - top) / Tiles.HEIGHT], rows, i, below, from, from + LENGTH, spare);
          }
        }
      }
    }
  }
}
