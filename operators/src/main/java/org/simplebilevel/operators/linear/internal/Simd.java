package org.simplebilevel.operators.linear.internal;

/** Loops over parts of arrays, with the processor's vector instructions where they pay. */
public final class Simd {
  private static final double SMALL_JOB = 1e8;
  private static final Simd SCALAR = new Simd(0);

  private final int lanes;

  /** Asks the processor only when it is first used. */
  private static final class Widest {
    static final Simd LOOPS = new Simd(Processor.LANES);
  }

  private Simd(int lanes) {
    this.lanes = lanes;
  }

  /**
   * Returns the loops for a job of about this many floating-point operations. Vector code is slow
   * until it is compiled, so a small job gets scalar loops. The choice depends on nothing else, and
   * so neither does the rounding.
   */
  public static Simd forWork(double flops) {
    return flops < SMALL_JOB ? SCALAR : Widest.LOOPS;
  }

  /** Returns the sum of {@code a[i] * b[i]} for i from {@code from} up to {@code to}. */
  public double dot(double[] a, double[] b, int from, int to) {
    int end = endOfVectors(from, to);
    double sum = end > from ? WarmUp.VECTORS.loopsFor(end - from).dotInPieces(a, b, from, end) : 0;
    double even = 0;
    double odd = 0;
    int i = end;
    for (; i + 1 < to; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    if (i < to) {
      even += a[i] * b[i];
    }
    return sum + (even + odd);
  }

  /** Adds {@code alpha * x[i]} to {@code y[i]} for i from {@code from} up to {@code to}. */
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    int end = endOfVectors(from, to);
    if (end > from) {
      WarmUp.VECTORS.loopsFor(end - from).axpy(alpha, x, y, from, end);
    }
    for (int i = end; i < to; i++) {
      y[i] += alpha * x[i];
    }
  }

  private int endOfVectors(int from, int to) {
    return to <= from ? from : from + ((to - from) & (-2 * lanes));
  }
}
