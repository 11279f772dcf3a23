package org.simplebilevel.operators.internal.factor;

import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.operators.linear.internal.Simd;

/**
 * Adds combinations of vectors to other vectors: the inner loop of every dense factorization. All
 * arrays of a loop share one index and nothing is summed along it, so the JIT compiler vectorizes
 * it within milliseconds, and the bits are the same before and after.
 */
public final class Combinations {
  /** Asking the processor for its instructions takes longer than a smaller job. */
  private static final double LEAST_FUSED = 4e6;

  /**
   * The compiler does not vectorize a sum, so a long one takes the Vector API once that is warm.
   */
  private static final int LEAST_SIMD = 200;

  private Combinations() {}

  /** Adds {@code weights[k] * lines[k][j]} to {@code sum[j]}, for k and j in their ranges. */
  public static void add(
      double[][] lines, double[] weights, int first, int end, double[] sum, int from, int to) {
    int k = first;
    for (; k + 4 <= end; k += 4) {
      if (!vanish(weights, k)) {
        addFour(lines, weights, k, sum, from, to);
      }
    }
    for (; k < end; k++) {
      if (weights[k] != 0) {
        addOne(weights[k], lines[k], sum, from, to);
      }
    }
  }

  /** Adds {@code weight * line[j]} to {@code sum[j]}. */
  public static void addOne(double weight, double[] line, double[] sum, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] += weight * line[j];
    }
  }

  /** Returns whether a job of so many operations uses fused multiply-adds. */
  static boolean fuses(double flops) {
    return flops >= LEAST_FUSED && Processor.LANES > 0;
  }

  /**
   * Two sums that take the same lines, each with its own weights, and so share their loads. If
   * fused, each entry takes its terms one by one, as in a {@link Tiles tile}.
   */
  static final class Pair {
    final double[] weights;
    final double[] otherWeights;
    private final boolean fused;

    Pair(int lines, boolean fused) {
      weights = new double[lines];
      otherWeights = new double[lines];
      this.fused = fused;
    }

    /** Adds to both sums up to the end of the shorter one, and goes on with the first alone. */
    void add(double[][] lines, int count, double[] sum, double[] other, int from, int to) {
      int shared = Math.max(from, Math.min(to, other.length));
      if (!fused) {
        Combinations.add(lines, weights, 0, count, sum, from, to);
        Combinations.add(lines, otherWeights, 0, count, other, from, shared);
        return;
      }
      int k = 0;
      for (; k + 4 <= count; k += 4) {
        if (!vanish(weights, k) || !vanish(otherWeights, k)) {
          addFourTwice(lines, weights, otherWeights, k, sum, other, from, shared);
        }
      }
      for (; k < count; k++) {
        addFused(weights[k], lines[k], sum, from, shared);
        addFused(otherWeights[k], lines[k], other, from, shared);
      }
      for (int j = shared; j < to; j++) {
        sum[j] = fusedEntry(lines, count, j, sum[j]);
      }
    }

    private double fusedEntry(double[][] lines, int count, int j, double start) {
      double entry = start;
      for (int k = 0; k < count; k++) {
        entry = Math.fma(weights[k], lines[k][j], entry);
      }
      return entry;
    }
  }

  private static void addFused(double weight, double[] line, double[] sum, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] = Math.fma(weight, line[j], sum[j]);
    }
  }

  private static boolean vanish(double[] weights, int k) {
    return weights[k] == 0 && weights[k + 1] == 0 && weights[k + 2] == 0 && weights[k + 3] == 0;
  }

  private static void addFour(
      double[][] lines, double[] weights, int k, double[] sum, int from, int to) {
    double[] p = lines[k];
    double[] q = lines[k + 1];
    double[] r = lines[k + 2];
    double[] s = lines[k + 3];
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    for (int j = from; j < to; j++) {
      sum[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
    }
  }

  private static void addFourTwice(
      double[][] lines, double[] u, double[] v, int k, double[] x, double[] y, int from, int to) {
    double[] p = lines[k];
    double[] q = lines[k + 1];
    double[] r = lines[k + 2];
    double[] s = lines[k + 3];
    double u0 = u[k];
    double u1 = u[k + 1];
    double u2 = u[k + 2];
    double u3 = u[k + 3];
    double v0 = v[k];
    double v1 = v[k + 1];
    double v2 = v[k + 2];
    double v3 = v[k + 3];
    for (int j = from; j < to; j++) {
      double a = p[j];
      double b = q[j];
      double c = r[j];
      double d = s[j];
      x[j] = Math.fma(u3, d, Math.fma(u2, c, Math.fma(u1, b, Math.fma(u0, a, x[j]))));
      y[j] = Math.fma(v3, d, Math.fma(v2, c, Math.fma(v1, b, Math.fma(v0, a, y[j]))));
    }
  }

  /** Returns the sum of {@code x[j] * y[j]} over a range. */
  public static double dot(double[] x, double[] y, int from, int to) {
    return to - from < LEAST_SIMD
        ? shortDot(x, y, from, to)
        : Simd.forWork(Double.POSITIVE_INFINITY).dot(x, y, from, to);
  }

  private static double shortDot(double[] x, double[] y, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = from;
    for (; j < to - 3; j += 4) {
      s0 += x[j] * y[j];
      s1 += x[j + 1] * y[j + 1];
      s2 += x[j + 2] * y[j + 2];
      s3 += x[j + 3] * y[j + 3];
    }
    for (; j < to; j++) {
      s0 += x[j] * y[j];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
