package org.simplebilevel.operators.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.Simd;
import org.simplebilevel.spi.Vectors;

/** A thin QR factorization to which columns are appended and from which they are removed. */
public final class UpdatedQr {
  private final List<double[]> orthonormal = new ArrayList<>();
  private final List<double[]> triangle = new ArrayList<>();
  private final int height;
  private final Simd simd;

  public UpdatedQr(int height, Simd simd) {
    this.height = height;
    this.simd = simd;
  }

  public int size() {
    return triangle.size();
  }

  public double diagonal(int k) {
    return triangle.get(k)[k];
  }

  public double[] basisVector(int k) {
    return orthonormal.get(k);
  }

  /** Leaves in v its part outside the columns' span, and returns its coordinates inside. */
  public double[] split(double[] v) {
    double[] inside = new double[size()];
    double before = Vectors.norm(v);
    // A pass that cancels much leaves rounding errors in the span; the next one removes them.
    for (int pass = 0; pass < 3; pass++) {
      for (int k = 0; k < size(); k++) {
        double share = simd.dot(orthonormal.get(k), v, 0, height);
        simd.axpy(-share, orthonormal.get(k), v, 0, height);
        inside[k] += share;
      }
      double after = Vectors.norm(v);
      if (after >= before / 2 || (pass > 0 && size() == height)) {
        break;
      }
      before = after;
    }
    if (size() == height) {
      Arrays.fill(v, 0);
    }
    return inside;
  }

  /** Appends the column that {@link #split} divided into these two parts. */
  public void append(double[] inside, double[] outside) {
    double length = Vectors.norm(outside);
    double[] column = Arrays.copyOf(inside, size() + 1);
    column[size()] = length;
    triangle.add(column);
    orthonormal.add(Doubles.of(height, i -> outside[i] / length));
  }

  public void remove(int position) {
    triangle.remove(position);
    for (int k = position; k < size(); k++) {
      double[] column = triangle.get(k);
      double length = Math.hypot(column[k], column[k + 1]);
      double cosine = column[k] / length;
      double sine = column[k + 1] / length;
      for (int later = k; later < size(); later++) {
        double[] other = triangle.get(later);
        double upper = other[k];
        other[k] = cosine * upper + sine * other[k + 1];
        other[k + 1] = cosine * other[k + 1] - sine * upper;
      }
      double[] first = orthonormal.get(k);
      double[] second = orthonormal.get(k + 1);
      for (int i = 0; i < height; i++) {
        double upper = first[i];
        first[i] = cosine * upper + sine * second[i];
        second[i] = cosine * second[i] - sine * upper;
      }
    }
    orthonormal.remove(size());
  }

  /** Returns the solution of Rx = y. */
  public double[] solve(double[] y) {
    double[] x = y.clone();
    for (int k = size() - 1; k >= 0; k--) {
      x[k] /= diagonal(k);
      simd.axpy(-x[k], triangle.get(k), x, 0, k);
    }
    return x;
  }

  /** Returns the solution of R'x = y. */
  public double[] solveTransposed(double[] y) {
    double[] x = y.clone();
    for (int k = 0; k < size(); k++) {
      x[k] = (x[k] - simd.dot(triangle.get(k), x, 0, k)) / diagonal(k);
    }
    return x;
  }

  /** Adds Qy to the result. */
  public void addProduct(double[] y, double[] result) {
    for (int k = 0; k < size(); k++) {
      if (y[k] != 0) {
        simd.axpy(y[k], orthonormal.get(k), result, 0, height);
      }
    }
  }
}
