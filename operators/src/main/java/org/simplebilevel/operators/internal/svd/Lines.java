package org.simplebilevel.operators.internal.svd;

/** The loops of this package. Equal indices on both arrays let the JVM vectorize them. */
final class Lines {
  private Lines() {}

  /** Returns the inner product of the entries from one on. */
  static double dot(double[] x, double[] y, int from) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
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

  /** Adds a multiple of x to a sum, from one entry on. */
  static void add(double factor, double[] x, double[] sum, int from) {
    for (int i = from; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  static void rotate(double cosine, double sine, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      double second = y[i];
      x[i] = cosine * first + sine * second;
      y[i] = cosine * second - sine * first;
    }
  }
}
