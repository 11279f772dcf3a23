package org.simplebilevel.operators.prox;

import org.simplebilevel.operators.internal.Scalars;

/** The norms and divergences that several functions measure with. */
final class Norms {
  private Norms() {}

  static double l1(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  static double max(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  static double relativeEntropy(double[] z, double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Scalars.relativeEntropy(z[i], x[i]);
    }
    return sum;
  }

  /** Writes the absolute values and returns them. */
  static double[] absolute(double[] x, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.abs(x[i]);
    }
    return result;
  }

  /** Returns the factor that shortens a vector of this length by an amount, at most to 0. */
  static double shortening(double length, double amount) {
    return length <= amount ? 0 : (length - amount) / length;
  }

  static void scale(double factor, double[] x, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = factor * x[i];
    }
  }
}
