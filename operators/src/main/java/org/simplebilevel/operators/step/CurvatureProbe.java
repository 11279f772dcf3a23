package org.simplebilevel.operators.step;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.simplebilevel.spi.Vectors;

/** Estimates the largest curvature near a point, by power iteration on differences of gradients. */
final class CurvatureProbe {
  private static final int ROUNDS = 4;

  private final BiConsumer<double[], double[]> gradient;
  private final double[] direction;
  private final double[] moved;
  private final double[] change;

  CurvatureProbe(int dimension, BiConsumer<double[], double[]> gradient) {
    this.gradient = gradient;
    direction = new SplittableRandom(1).doubles(dimension, -1, 1).toArray();
    moved = new double[dimension];
    change = new double[dimension];
  }

  /** Returns the curvature over the given distance from x; not finite if the gradient is not. */
  double around(double[] x, double[] gradientAtX, double distance) {
    double largest = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Steps.combine(1, x, distance / Vectors.norm(direction), direction, moved);
      gradient.accept(moved, change);
      Steps.combine(1, change, -1, gradientAtX, change);
      double size = Vectors.norm(change);
      largest = Math.max(largest, size / distance);
      if (Scales.isUsable(size)) {
        Steps.combine(1 / size, change, 0, direction, direction);
      } else {
        // A function may be flat on one side only.
        Steps.combine(-1, direction, 0, direction, direction);
      }
    }
    return largest;
  }
}
