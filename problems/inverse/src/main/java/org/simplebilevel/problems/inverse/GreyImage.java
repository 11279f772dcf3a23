package org.simplebilevel.problems.inverse;

import java.util.Arrays;
import org.simplebilevel.spi.DenseMatrix;

/** Brightnesses from 0 (black) to 1 (white), row by row. */
final class GreyImage {
  /** The longest side of a generated image, and that of the largest square that is read. */
  static final int LONGEST_SIDE = 8192;

  final int width;
  final int height;
  final double[] pixels;

  GreyImage(int width, int height) {
    this.width = width;
    this.height = height;
    pixels = DenseMatrix.zeros(height, width).values();
  }

  /** Draws a disc, a ring, a wedge and bars of falling width: edges, a slope and fine detail. */
  static GreyImage shapes(int size) {
    GreyImage image = new GreyImage(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        image.pixels[row * size + column] = shapeAt((column + 0.5) / size, (row + 0.5) / size);
      }
    }
    return image;
  }

  /** Returns the image with no side longer than the given one; a new pixel is its block's mean. */
  GreyImage shrunkTo(int side) {
    double ratio = (double) side / Math.max(width, height);
    if (ratio >= 1) {
      return this;
    }
    GreyImage small =
        new GreyImage(
            (int) Math.max(1, Math.round(width * ratio)),
            (int) Math.max(1, Math.round(height * ratio)));
    int[] counts = new int[small.pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      long row = (long) (i / width) * small.height / height;
      long column = (long) (i % width) * small.width / width;
      int block = (int) (row * small.width + column);
      small.pixels[block] += pixels[i];
      counts[block]++;
    }
    Arrays.setAll(small.pixels, block -> small.pixels[block] / counts[block]);
    return small;
  }

  private static double shapeAt(double x, double y) {
    if (StrictMath.hypot(x - 0.28, y - 0.28) < 0.17) {
      return 1;
    }
    if (Math.abs(StrictMath.hypot(x - 0.72, y - 0.28) - 0.14) < 0.035) {
      return 0.7;
    }
    if (y < 0.58 || y > 0.9) {
      return 0;
    }
    if (x > 0.1 && x < y - 0.46) {
      return 0.3 + 2 * (x - 0.1);
    }
    boolean onBar = x > 0.54 && x < 0.92 && (int) (0.9 / (1.02 - x) + 6 * x + 0.9) % 2 == 0;
    return onBar ? 0.85 : 0;
  }
}
