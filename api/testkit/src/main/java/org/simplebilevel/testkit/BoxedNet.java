package org.simplebilevel.testkit;

import java.util.function.IntToDoubleFunction;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/** The kit's own elastic net on a box: the general coordinate penalty. */
final class BoxedNet implements ProxOperator, CoordinatePenalty {
  private final IntToDoubleFunction lower;
  private final IntToDoubleFunction upper;
  private final IntToDoubleFunction l1;
  private final IntToDoubleFunction l2;

  BoxedNet(
      IntToDoubleFunction lower,
      IntToDoubleFunction upper,
      IntToDoubleFunction l1,
      IntToDoubleFunction l2) {
    this.lower = lower;
    this.upper = upper;
    this.l1 = l1;
    this.l2 = l2;
  }

  static BoxedNet uniform(double lower, double upper, double l1, double l2) {
    return new BoxedNet(i -> lower, i -> upper, i -> l1, i -> l2);
  }

  static BoxedNet unbounded(double l1, double l2) {
    return uniform(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, l1, l2);
  }

  @Override
  public double value(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (x[i] < lower(i) || x[i] > upper(i)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return valueInside(x);
  }

  /** Returns the value as if there were no box. */
  double valueInside(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += l1(i) * Math.abs(x[i]) + l2(i) * x[i] * x[i] / 2;
    }
    return sum;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    if (!(step > 0)) {
      Trial.require(false, "it called a prox with the step {}, which must be above 0", step);
    }
    for (int i = 0; i < x.length; i++) {
      double shrunk = Math.signum(x[i]) * Math.max(0, Math.abs(x[i]) - step * l1(i));
      result[i] = Math.max(lower(i), Math.min(upper(i), shrunk / (1 + step * l2(i))));
    }
  }

  @Override
  public double strongConvexity() {
    return Math.min(l2(0), l2(1));
  }

  @Override
  public double lower(int coordinate) {
    return lower.applyAsDouble(coordinate);
  }

  @Override
  public double upper(int coordinate) {
    return upper.applyAsDouble(coordinate);
  }

  @Override
  public double l1(int coordinate) {
    return l1.applyAsDouble(coordinate);
  }

  @Override
  public double l2(int coordinate) {
    return l2.applyAsDouble(coordinate);
  }
}
