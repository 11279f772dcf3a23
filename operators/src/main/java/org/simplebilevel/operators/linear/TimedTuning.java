package org.simplebilevel.operators.linear;

import org.simplebilevel.operators.linear.internal.Loops;
import org.simplebilevel.operators.linear.internal.Processor;

/**
 * Takes the fastest loops so far, and finds cache lines by timing loads at each offset. A vector
 * that straddles two lines takes twice as long to load, and Java neither aligns an array nor tells
 * its address.
 */
final class TimedTuning implements Tuning {
  private static final int LANES = Processor.LANES;
  private static final int LONGEST_SPAN = 512;
  private static final int ENTRIES_A_TRIAL = 1024;
  private static final int ROUNDS = 3;

  /** The garbage collector moves arrays. This work takes milliseconds, and timing microseconds. */
  private static final long WORK_BETWEEN_TIMINGS = 50_000_000;

  private final GroupHeight height;
  private Loops loops;
  private long workUntilTiming;
  private int matrixLine;
  private int workLine;

  TimedTuning(GroupHeight height) {
    this.height = height;
    this.loops = height.loopsFor(0);
  }

  @Override
  public void update(double[] matrix, double[] work, long multiplyAdds) {
    if (!loops.usesVectors()) {
      loops = height.loopsFor(multiplyAdds);
    }
    workUntilTiming -= multiplyAdds;
    if (workUntilTiming < 0 && loops.usesVectors()) {
      workUntilTiming = WORK_BETWEEN_TIMINGS;
      matrixLine = fastestOffset(matrix, work);
      workLine = fastestOffset(work, work);
    }
  }

  @Override
  public Loops loops() {
    return loops;
  }

  @Override
  public int matrixLine() {
    return matrixLine;
  }

  @Override
  public int workLine() {
    return workLine;
  }

  private int fastestOffset(double[] array, double[] work) {
    int sumsAt = work.length - height.rows() * LANES;
    int span = Math.min(LONGEST_SPAN, Math.min(array.length, sumsAt) - LANES) & -LANES;
    int fastest = 0;
    long least = Long.MAX_VALUE;
    for (int trial = 0; span > 0 && trial < ROUNDS * LANES; trial++) {
      int offset = trial % LANES;
      long start = System.nanoTime();
      for (int entries = 0; entries < ENTRIES_A_TRIAL; entries += span) {
        height.dot(loops, array, offset, 0, work, 0, span, sumsAt);
      }
      long nanos = System.nanoTime() - start;
      if (nanos < least) {
        least = nanos;
        fastest = offset;
      }
    }
    return fastest;
  }
}
