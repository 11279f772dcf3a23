package org.simplebilevel.algorithms.adabim;

import org.simplebilevel.spi.Vectors;

/** What the change u of {@code grad(f + w h1)} over a move d says of the curvature. */
final class Secant {
  private final double[] direction;
  private final double[] change;
  private double curvature;
  private double lossCurvature;
  private double steepness;

  Secant(int dimension) {
    direction = new double[dimension];
    change = new double[dimension];
  }

  void measure(Iterate from, Iterate to, double weight) {
    double length = Vectors.distance(to.x, from.x);
    if (length < Double.MIN_NORMAL) {
      curvature = 0;
      lossCurvature = 0;
      steepness = 0;
      return;
    }
    for (int i = 0; i < change.length; i++) {
      direction[i] = (to.x[i] - from.x[i]) / length;
      change[i] = to.lossGradient[i] - from.lossGradient[i];
    }
    lossCurvature = Vectors.dot(change, direction) / length;
    for (int i = 0; i < change.length; i++) {
      change[i] += weight * (to.outerGradient[i] - from.outerGradient[i]);
    }
    curvature = Vectors.dot(change, direction) / length;
    steepness = Vectors.norm(change) / length;
  }

  /** Returns {@code u'd / ‖d‖²}. */
  double curvature() {
    return curvature;
  }

  /** Returns the same for f alone. */
  double lossCurvature() {
    return lossCurvature;
  }

  /** Returns {@code ‖u‖ / ‖d‖}. */
  double steepness() {
    return steepness;
  }
}
