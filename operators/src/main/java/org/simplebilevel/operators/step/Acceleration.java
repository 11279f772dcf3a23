package org.simplebilevel.operators.step;

import org.simplebilevel.spi.ability.Movable;

/**
 * The sequences of FISTA, for any step map: a step leads from {@link #from} to {@link #next}, and
 * {@link #advance} extrapolates by {@code (s_k - 1)/s_{k+1}}.
 */
public final class Acceleration implements Movable {
  private final double[] x;
  private final double[] y;
  private final double[] next;
  private double s;

  /** Starts with {@code y_0 = x_0}, a copy of the start. */
  public Acceleration(double[] start) {
    x = start.clone();
    y = start.clone();
    next = start.clone();
    s = 1;
  }

  /** Returns y_k. */
  public double[] from() {
    return y;
  }

  /** Returns the array that the caller must fill with the step from y_k. */
  public double[] next() {
    return next;
  }

  /** Makes {@link #next} the iterate, with FISTA's inertia. */
  public void advance() {
    double following = (1 + Math.sqrt(1 + 4 * s * s)) / 2;
    advance((s - 1) / following);
    s = following;
  }

  /** Makes {@link #next} the iterate, with {@code y = x_{k+1} + theta (x_{k+1} - x_k)}. */
  public void advance(double theta) {
    Steps.extrapolate(next, theta, x, y);
    Steps.copy(next, x);
  }

  /** Returns x_k, which is always the same array. */
  @Override
  public double[] iterate() {
    return x;
  }

  @Override
  public void moveTo(double[] point) {
    Steps.copy(point, x);
    Steps.copy(x, y);
    s = 1;
  }
}
