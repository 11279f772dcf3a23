package org.simplebilevel.operators.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.simplebilevel.spi.Vectors;

/** Short forms of the array operations that the methods use outside their inner loops. */
public final class Doubles {
  /** The distance from 1 to the next double. */
  public static final double EPSILON = Math.ulp(1.0);

  private static final int IN_A_CACHE_LINE = 8;

  private Doubles() {}

  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] array = new double[length];
    for (int i = 0; i < length; i++) {
      array[i] = entry.applyAsDouble(i);
    }
    return array;
  }

  public static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  public static double[] pick(double[] array, int[] indices) {
    double[] picked = new double[indices.length];
    for (int k = 0; k < picked.length; k++) {
      picked[k] = array[indices[k]];
    }
    return picked;
  }

  /** Returns the columns of a matrix that is given by its rows. */
  public static double[][] transposed(double[][] rows, int width) {
    double[][] columns = new double[width][rows.length];
    for (int first = 0; first < rows.length; first += IN_A_CACHE_LINE) {
      for (int j = 0; j < width; j++) {
        double[] column = columns[j];
        for (int i = first; i < Math.min(rows.length, first + IN_A_CACHE_LINE); i++) {
          column[i] = rows[i][j];
        }
      }
    }
    return columns;
  }

  public static int[] indices(int length, IntPredicate wanted) {
    int[] found = new int[length];
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (wanted.test(i)) {
        found[count++] = i;
      }
    }
    return Arrays.copyOf(found, count);
  }

  public static double[] minus(double[] x, double[] y) {
    double[] difference = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      difference[i] = x[i] - y[i];
    }
    return difference;
  }

  /** Returns the entrywise quotient. */
  public static double[] over(double[] x, double[] divisors) {
    double[] quotient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      quotient[i] = x[i] / divisors[i];
    }
    return quotient;
  }

  public static double[] times(double factor, double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      product[i] = factor * x[i];
    }
    return product;
  }

  /** Returns the entrywise product. */
  public static double[] times(double[] factors, double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      product[i] = factors[i] * x[i];
    }
    return product;
  }

  /** Adds a multiple of x to a sum. */
  public static void add(double factor, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** Returns what the addition {@code sum = a + b} has rounded away. */
  public static double lostInSum(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  /** Returns the norm of the entrywise product. */
  public static double weightedNorm(double[] weights, double[] x) {
    return Vectors.norm(of(x.length, i -> x[i] == 0 ? 0 : weights[i] * x[i]));
  }

  /** Returns the largest magnitude, or 0 for an empty array. */
  public static double max(double[] x) {
    double largest = 0;
    for (double entry : x) {
      // The test is quicker than the maximum, which keeps a NaN.
      if (!(Math.abs(entry) <= largest)) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    return largest;
  }

  /** Returns the smallest positive entry, or infinity if there is none. */
  public static double minPositive(double[] x) {
    double least = Double.POSITIVE_INFINITY;
    for (double entry : x) {
      least = entry > 0 ? Math.min(least, entry) : least;
    }
    return least;
  }

  /** Returns the geometric mean of the positive entries, or 1 if there is none. */
  public static double typical(double[] x) {
    double logs = 0;
    int count = 0;
    for (double entry : x) {
      if (entry > 0) {
        logs += Math.log(entry);
        count++;
      }
    }
    return count == 0 ? 1 : Math.exp(logs / count);
  }
}
