package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/** {@code l1 ‖x‖₁ + l2 ‖x‖²/2}. */
@Component(
    name = "elastic-net",
    summary = "l1 ‖x‖₁ + l2 ‖x‖²/2",
    details = "As the outer function, it selects one sparse solution, unique if l2 is above 0.",
    examples = "elastic-net(l1=0.2, l2=1.5)")
public final class ElasticNet implements ProxOperator, CoordinatePenalty {
  private final double l1;
  private final double l2;

  /** Weighs the two terms. */
  @Inject
  public ElasticNet(
      @Param(name = "l1", orElse = "1", doc = "the weight of the absolute values, at least 0")
          double l1,
      @Param(name = "l2", orElse = "1", doc = "the weight of the half squares, at least 0")
          double l2) {
    this.l1 = Require.nonnegative("l1", l1);
    this.l2 = Require.nonnegative("l2", l2);
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += Math.abs(entry) * (l1 + l2 * Math.abs(entry) / 2);
    }
    return sum;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = Scalars.shrink(x[i], step * l1) / (1 + step * l2);
    }
  }

  @Override
  public double strongConvexity() {
    return l2;
  }

  @Override
  public double l1(int coordinate) {
    return l1;
  }

  @Override
  public double l2(int coordinate) {
    return l2;
  }
}
