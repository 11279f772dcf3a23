package org.simplebilevel.problems.inverse;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ability.NamedKernel;

/**
 * A Gaussian blur of an image stored row by row, mirrored at its edges. Mirroring makes the
 * operator symmetric with rows that sum to 1, so it is its own transpose and its norm is 1.
 */
final class GaussianBlur implements LinearOperator, NamedKernel {
  private static final double REACH_IN_DEVIATIONS = 4;

  private final int width;
  private final int height;
  private final int radius;
  private final double[] weights;
  private final Scratch paddedRows = new Scratch();

  GaussianBlur(int width, int height, double deviation) {
    this.width = width;
    this.height = height;
    radius = (int) Math.ceil(REACH_IN_DEVIATIONS * deviation);
    weights = new double[2 * radius + 1];
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      double distance = (k - radius) / deviation;
      weights[k] = StrictMath.exp(-distance * distance / 2);
      sum += weights[k];
    }
    for (int k = 0; k < weights.length; k++) {
      weights[k] /= sum;
    }
  }

  @Override
  public int rows() {
    return width * height;
  }

  @Override
  public int columns() {
    return width * height;
  }

  @Override
  public void apply(double[] x, double[] result) {
    double[] padded = paddedRows.get(width + 2 * radius);
    for (int row = 0; row < height; row++) {
      blurDown(x, row, padded);
      for (int column = 0; column < width; column++) {
        double sum = weights[radius] * padded[column + radius];
        for (int k = 0; k < radius; k++) {
          sum += weights[k] * (padded[column + k] + padded[column + 2 * radius - k]);
        }
        result[row * width + column] = sum;
      }
    }
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    apply(y, result);
  }

  @Override
  public OptionalDouble norm() {
    return OptionalDouble.of(1);
  }

  @Override
  public String kernel() {
    return "matrix-free blur";
  }

  /** Writes one row of the vertical blur, with mirrored margins for the horizontal one. */
  private void blurDown(double[] x, int row, double[] padded) {
    Arrays.fill(padded, 0);
    for (int k = 0; k < weights.length; k++) {
      int start = mirror(row + k - radius, height) * width;
      double weight = weights[k];
      for (int column = 0; column < width; column++) {
        padded[radius + column] += weight * x[start + column];
      }
    }
    for (int k = 0; k < radius; k++) {
      padded[k] = padded[radius + mirror(k - radius, width)];
      padded[radius + width + k] = padded[radius + mirror(width + k, width)];
    }
  }

  private static int mirror(int index, int length) {
    int folded = Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }
}
