package org.simplebilevel.operators.internal;

import org.simplebilevel.spi.Vectors;

/**
 * Anderson's extrapolation of the iteration {@code v + r(v)} from its last few steps. A point whose
 * residual is larger than that of the one before is given up for the plain step.
 */
public final class Extrapolation {
  /** Relative to each difference, so that nearly dependent ones cannot send the point far off. */
  private static final double DAMPING = 1e-10;

  private final double[][] imageChanges;
  private final double[][] residualChanges;
  private final double[][] overlaps;
  private final double[][] factor;
  private final double[] shares;
  private final double[] lastImage;
  private final double[] lastResidual;
  private double lastLength = Double.NaN;
  private int count;
  private boolean extrapolated;

  /** Takes the length of the points, and how many steps to remember. */
  public Extrapolation(int length, int memory) {
    imageChanges = new double[memory][length];
    residualChanges = new double[memory][length];
    overlaps = new double[memory][memory];
    factor = new double[memory][memory];
    shares = new double[memory];
    lastImage = new double[length];
    lastResidual = new double[length];
  }

  /** Begins anew, as after a change of the iteration. */
  public void forget() {
    count = 0;
    lastLength = Double.NaN;
    extrapolated = false;
  }

  /** Returns whether a residual shows that the latest extrapolation failed. */
  public boolean rejects(double[] residual) {
    return extrapolated && !(Vectors.norm(residual) <= lastLength);
  }

  /**
   * Writes the next point, perhaps over the present one, and returns whether it is another than
   * {@code point + residual}.
   */
  public boolean next(double[] point, double[] residual, double[] result) {
    if (rejects(residual)) {
      System.arraycopy(lastImage, 0, result, 0, result.length);
      forget();
      return true;
    }
    for (int i = 0; i < result.length; i++) {
      result[i] = point[i] + residual[i];
    }
    double length = Vectors.norm(residual);
    if (!Double.isNaN(lastLength)) {
      remember(result, residual, length);
    }
    System.arraycopy(result, 0, lastImage, 0, result.length);
    System.arraycopy(residual, 0, lastResidual, 0, result.length);
    lastLength = length;
    findShares(residual);
    for (int k = 0; k < count; k++) {
      Doubles.add(-shares[k], imageChanges[k], result);
    }
    extrapolated = count > 0;
    return extrapolated;
  }

  private void remember(double[] image, double[] residual, double residualLength) {
    double length = Vectors.distance(residual, lastResidual);
    // While the steps only drift, their residuals differ by rounding, which says nothing.
    if (!(length > 1e-6 * residualLength) || length < Double.MIN_NORMAL) {
      return;
    } else if (count == shares.length) {
      count--;
      rotate(imageChanges);
      rotate(residualChanges);
      for (int k = 1; k < shares.length; k++) {
        System.arraycopy(overlaps[k], 1, overlaps[k - 1], 0, k);
      }
    }
    double unit = 1 / length;
    for (int i = 0; i < image.length; i++) {
      imageChanges[count][i] = unit * (image[i] - lastImage[i]);
      residualChanges[count][i] = unit * (residual[i] - lastResidual[i]);
    }
    for (int k = 0; k <= count; k++) {
      overlaps[count][k] = Vectors.dot(residualChanges[count], residualChanges[k]);
    }
    count++;
  }

  /** Solves the damped normal equations in place, since a step may not allocate. */
  private void findShares(double[] residual) {
    for (int k = 0; k < count; k++) {
      double side = Vectors.dot(residualChanges[k], residual);
      for (int l = 0; l <= k; l++) {
        double entry = overlaps[k][l] + (k == l ? DAMPING : 0);
        for (int j = 0; j < l; j++) {
          entry -= factor[k][j] * factor[l][j];
        }
        factor[k][l] = k == l ? Math.sqrt(Math.max(entry, DAMPING / 10)) : entry / factor[l][l];
        side -= k == l ? 0 : factor[k][l] * shares[l];
      }
      shares[k] = side / factor[k][k];
    }
    for (int k = count - 1; k >= 0; k--) {
      shares[k] /= factor[k][k];
      for (int l = 0; l < k; l++) {
        shares[l] -= factor[k][l] * shares[k];
      }
    }
  }

  private static void rotate(double[][] rows) {
    double[] oldest = rows[0];
    System.arraycopy(rows, 1, rows, 0, rows.length - 1);
    rows[rows.length - 1] = oldest;
  }
}
