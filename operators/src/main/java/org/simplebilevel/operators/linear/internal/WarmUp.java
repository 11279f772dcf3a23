package org.simplebilevel.operators.linear.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses between the scalar and the vector form of some {@link Loops}. Until it is compiled,
 * vector code is many times slower than scalar code. So the scalar loops start. Once they have had
 * real work, a background thread exercises the vector loops, and swaps them in when they are
 * faster.
 */
public final class WarmUp implements Runnable {
  public static final WarmUp FOUR_ROWS = new WarmUp(Group.FOUR_ROWS);
  public static final WarmUp EIGHT_ROWS = new WarmUp(Group.EIGHT_ROWS);
  public static final WarmUp VECTORS = new WarmUp(Group.VECTORS);
  public static final WarmUp STEPS = new WarmUp(Group.STEPS);
  public static final WarmUp TILES = new WarmUp(Group.TILES);
  public static final WarmUp TALL_TILES = new WarmUp(Group.TALL_TILES);
  public static final WarmUp ADDED_TILES = new WarmUp(Group.ADDED_TILES);

  /** Multiply-adds that take a fraction of the warm-up's time. */
  private static final long WORK_BEFORE_START = 150_000_000;

  private static final int MOST_ROUNDS = 5000;
  private static final int CALLS_IN_A_ROUND = 64;
  private static final long PAUSE_NANOS = 2_000_000;
  private static final int LONGEST = 512;

  private enum Group {
    FOUR_ROWS,
    EIGHT_ROWS,
    VECTORS,
    STEPS,
    TILES,
    TALL_TILES,
    ADDED_TILES
  }

  private final Group group;
  private final AtomicLong work = new AtomicLong();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile Loops current = new ScalarLoops();

  private WarmUp(Group group) {
    this.group = group;
  }

  /** Returns the fastest loops so far, to a caller who has this many multiply-adds to do. */
  public Loops loopsFor(long multiplyAdds) {
    expect(multiplyAdds);
    return current;
  }

  /** Announces work, so that a long job starts the warm-up at once. */
  public void expect(long multiplyAdds) {
    if (!started.get()
        && work.addAndGet(multiplyAdds) >= WORK_BEFORE_START
        && started.compareAndSet(false, true)) {
      Thread thread = new Thread(null, this, "bilevel-warm-up", 0, false);
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    try {
      swapInWhenFaster(VectorModule.loops());
    } catch (ReflectiveOperationException | LinkageError | RuntimeException incompatibleRuntime) {
      // A changed Vector API shows only at the first call. The scalar loops give the same results.
      VectorModule.noteFailure(incompatibleRuntime);
    }
  }

  private void swapInWhenFaster(Loops vector) {
    double[] input = new double[8 * LONGEST];
    double[] output = new double[2 * LONGEST];
    long scalarNanos = Long.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      scalarNanos = Math.min(scalarNanos, time(current, input, output));
      if (time(vector, input, output) < scalarNanos) {
        current = vector;
        return;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private long time(Loops loops, double[] input, double[] output) {
    double[][] rows = new double[Loops.ADDED_ROWS][];
    Arrays.fill(rows, output);
    long start = System.nanoTime();
    for (int call = 0; call < CALLS_IN_A_ROUND; call++) {
      int length = LONGEST - 16 * (call % (LONGEST / 16));
      switch (group) {
        case FOUR_ROWS -> {
          loops.dotFour(input, 0, LONGEST, output, 0, length, LONGEST);
          loops.addFour(input, 0, LONGEST, output, 0, length, LONGEST);
        }
        case EIGHT_ROWS -> {
          loops.dotEight(input, 0, LONGEST, output, 0, length, LONGEST);
          loops.addEight(input, 0, LONGEST, output, 0, length, LONGEST);
        }
        case VECTORS -> {
          output[0] = loops.dot(input, input, 0, length);
          loops.axpy(1, input, output, 0, length);
        }
        case STEPS -> {
          output[0] =
              loops.dot(input, input, 0, length) + loops.squaredDistance(input, input, 0, length);
          loops.stencil(1, input, output, 1, 1 + length);
        }
        case TILES -> loops.tile(input, 0, 1, input, 0, 1, length / 4, output);
        case TALL_TILES -> loops.tallTile(input, 0, 0, 1, length / 8, output);
        case ADDED_TILES -> loops.addTile(input, input, 0, length / 16, rows, 0, 0);
      }
    }
    return System.nanoTime() - start;
  }
}
