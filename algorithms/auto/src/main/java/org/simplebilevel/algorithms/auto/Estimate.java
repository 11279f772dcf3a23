package org.simplebilevel.algorithms.auto;

/** A point with a bound on its distance from the one that was sought. */
final class Estimate {
  final double[] point;
  final double error;

  Estimate(double[] point, double error) {
    this.point = point;
    this.error = error;
  }
}
