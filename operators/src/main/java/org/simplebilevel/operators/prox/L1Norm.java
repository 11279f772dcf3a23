package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/** {@code sum_i weight_i |x_i|}. */
@Component(
    name = "l1",
    summary = "sum weight_i |x_i|",
    examples = {"l1", "l1(weight=0.3)"})
public final class L1Norm implements ProxOperator, CoordinatePenalty {
  private final Values weight;

  /** Gives every coordinate the same weight. */
  public L1Norm(double weight) {
    this(Values.of(weight));
  }

  /** Weighs the coordinates. */
  @Inject
  public L1Norm(
      @Param(
              name = "weight",
              orElse = "1",
              doc = "at least 0: a number, or a file with one for each unknown")
          Values weight) {
    this.weight = Parameters.nonnegative("weight", weight);
  }

  @Override
  public double value(double[] x) {
    Parameters.requireLength("weight", weight, x.length);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += weight.at(i) * Math.abs(x[i]);
    }
    return sum;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    Parameters.requireLength("weight", weight, x.length);
    for (int i = 0; i < x.length; i++) {
      result[i] = Scalars.shrink(x[i], step * weight.at(i));
    }
  }

  @Override
  public double l1(int coordinate) {
    return weight.at(coordinate);
  }
}
