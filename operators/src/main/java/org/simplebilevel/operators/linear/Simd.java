package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.Vectors;

/**
 * Loops over parts of arrays, with the processor's vector instructions where they pay.
 *
 * @deprecated It was public only for the default solver. Use {@link Vectors}.
 */
@Deprecated(since = "1.2.0")
public final class Simd {
  private final org.simplebilevel.operators.linear.internal.Simd loops;

  private Simd(double flops) {
    loops = org.simplebilevel.operators.linear.internal.Simd.forWork(flops);
  }

  /** Returns the loops for a job of about this many floating-point operations. */
  public static Simd forWork(double flops) {
    return new Simd(flops);
  }

  /** Returns the sum of {@code a[i] * b[i]} for i from {@code from} up to {@code to}. */
  public double dot(double[] a, double[] b, int from, int to) {
    return loops.dot(a, b, from, to);
  }

  /** Adds {@code alpha * x[i]} to {@code y[i]} for i from {@code from} up to {@code to}. */
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    loops.axpy(alpha, x, y, from, to);
  }
}
