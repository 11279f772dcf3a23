package org.simplebilevel.algorithms.adabim;

import org.simplebilevel.operators.step.Regularized;

/** A point with the gradients of f and h1 there, kept apart because their weight changes. */
final class Iterate {
  final double[] x;
  final double[] lossGradient;
  final double[] outerGradient;

  Iterate(double[] x) {
    this.x = x;
    lossGradient = new double[x.length];
    outerGradient = new double[x.length];
  }

  void evaluate(Regularized problem) {
    problem.lossGradient(x, lossGradient);
    problem.outerGradient(x, outerGradient);
  }
}
