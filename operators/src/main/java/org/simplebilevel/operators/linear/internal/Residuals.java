package org.simplebilevel.operators.linear.internal;

import org.simplebilevel.spi.ability.ClippedSquares;

/** The loss {@code (z - b_i)²/2}. The dense kernel has a loop for it alone. */
public final class Residuals implements ClippedSquares {
  private final double[] targets;

  /** Keeps the array b. */
  public Residuals(double[] targets) {
    this.targets = targets;
  }

  @Override
  public double target(int row) {
    return targets[row];
  }

  @Override
  public double value(int row, double z) {
    double residual = z - targets[row];
    return residual * residual / 2;
  }

  @Override
  public double slope(int row, double z) {
    return z - targets[row];
  }

  @Override
  public boolean isStrictlyConvex() {
    return true;
  }
}
