package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.ability.ClippedSquares;

/** The loss {@code (z - b_i)²/2}. */
final class Residuals implements ClippedSquares {
  private final double[] targets;

  Residuals(double[] targets) {
    this.targets = targets;
  }

  @Override
  public double target(int row) {
    return targets[row];
  }

  @Override
  public double slope(int row, double z) {
    return z - targets[row];
  }
}
