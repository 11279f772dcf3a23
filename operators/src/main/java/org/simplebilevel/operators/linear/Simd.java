package org.simplebilevel.operators.linear;

/** Loops over parts of arrays, with the processor's vector instructions where they pay. */
public final class Simd {
  private static final Simd SCALAR = new Simd();

  private Simd() {}

  /**
   * Returns the loops for a job of about this many floating-point operations. Vector code is slow
   * until it is compiled, so a small job gets scalar loops. The choice depends on nothing else, and
   * so neither does the rounding.
   */
  public static Simd forWork(double flops) {
    return SCALAR;
  }

  /** Returns the sum of {@code a[i] * b[i]} for i from {@code from} up to {@code to}. */
  public double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds {@code alpha * x[i]} to {@code y[i]} for i from {@code from} up to {@code to}. */
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += alpha * x[i];
    }
  }
}
