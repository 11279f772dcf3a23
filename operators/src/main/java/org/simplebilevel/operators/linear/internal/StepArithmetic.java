package org.simplebilevel.operators.linear.internal;

import org.simplebilevel.spi.Vectors;

/**
 * Work on whole arrays that every step repeats, and that the JIT compiler leaves scalar. Rounding
 * depends on the arrays' length and the processor, but not on how far the warm-up has come.
 */
public final class StepArithmetic {
  /** Shorter arrays would not earn back the time to load the vector code. */
  private static final int LEAST_LENGTH = 256;

  private StepArithmetic() {}

  /** Returns the inner product. */
  public static double dot(double[] x, double[] y) {
    int end = lengthInVectors(x.length);
    if (end == 0) {
      return Vectors.dot(x, y);
    }
    double sum = WarmUp.STEPS.loopsFor(end).dotInPieces(x, y, 0, end);
    for (int i = end; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Returns the Euclidean distance, free of overflow and underflow. */
  public static double distance(double[] x, double[] y) {
    int end = lengthInVectors(x.length);
    if (end == 0) {
      return Vectors.distance(x, y);
    }
    Loops loops = WarmUp.STEPS.loopsFor(end);
    double squares = 0;
    for (int start = 0; start < end; start += Loops.SUM_PIECE) {
      squares += loops.squaredDistance(x, y, start, start + Math.min(Loops.SUM_PIECE, end - start));
    }
    for (int i = end; i < x.length; i++) {
      squares += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return squares > 1e-200 && squares < 1e200 ? Math.sqrt(squares) : Vectors.distance(x, y);
  }

  /** Writes {@code weight * x[i] - x[i - 1] - x[i + 1]} for every i but the first and the last. */
  public static void stencil(double weight, double[] x, double[] result) {
    int end = 1 + lengthInVectors(x.length - 2);
    if (end > 1) {
      WarmUp.STEPS.loopsFor(end).stencil(weight, x, result, 1, end);
    }
    for (int i = end; i < x.length - 1; i++) {
      result[i] = weight * x[i] - x[i - 1] - x[i + 1];
    }
  }

  private static int lengthInVectors(int length) {
    return length < LEAST_LENGTH ? 0 : length & (-2 * Processor.LANES);
  }
}
