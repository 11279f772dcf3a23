package org.simplebilevel.spi;

/** Lengths of vectors, free of overflow and underflow so that results do not depend on units. */
public final class Vectors {
  private static final double SMALLEST_SAFE_SQUARE = 1e-280;

  private Vectors() {}

  /** Returns the inner product. */
  public static double dot(double[] x, double[] y) {
    // Four sums keep the additions from waiting on each other.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the Euclidean norm. */
  public static double norm(double[] x) {
    double squares = dot(x, x);
    return isSafe(squares) ? Math.sqrt(squares) : scaledDistance(x, 0, x);
  }

  /** Returns the Euclidean distance. */
  public static double distance(double[] x, double[] y) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += (x[i] - y[i]) * (x[i] - y[i]);
      s1 += (x[i + 1] - y[i + 1]) * (x[i + 1] - y[i + 1]);
      s2 += (x[i + 2] - y[i + 2]) * (x[i + 2] - y[i + 2]);
      s3 += (x[i + 3] - y[i + 3]) * (x[i + 3] - y[i + 3]);
    }
    for (; i < x.length; i++) {
      s0 += (x[i] - y[i]) * (x[i] - y[i]);
    }
    double squares = (s0 + s1) + (s2 + s3);
    return isSafe(squares) ? Math.sqrt(squares) : scaledDistance(x, 1, y);
  }

  /** Returns whether every entry is finite. */
  public static boolean isFinite(double[] x) {
    // A finite sum has finite terms, and is quicker than a test of each.
    if (Double.isFinite(sum(x))) {
      return true;
    }
    for (double entry : x) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  /** One core reads four distant streams from memory faster than it reads one. */
  private static double sum(double[] x) {
    int quarter = x.length / 4;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < quarter; i++) {
      s0 += x[i];
      s1 += x[i + quarter];
      s2 += x[i + 2 * quarter];
      s3 += x[i + 3 * quarter];
    }
    for (int i = 4 * quarter; i < x.length; i++) {
      s0 += x[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  private static boolean isSafe(double squares) {
    return squares > SMALLEST_SAFE_SQUARE && squares < Double.POSITIVE_INFINITY;
  }

  private static double scaledDistance(double[] x, double factor, double[] y) {
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      largest = Math.max(largest, Math.abs(factor == 0 ? x[i] : x[i] - y[i]));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      double scaled = (x[i] - factor * y[i]) / largest;
      squares += scaled * scaled;
    }
    return largest * Math.sqrt(squares);
  }
}
