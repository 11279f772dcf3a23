package org.simplebilevel.operators.prox;

import java.util.Optional;
import org.simplebilevel.operators.internal.BoxOracles;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.MirrorStep;

/** The set {@code x >= 0}. */
@Component(name = "nonnegative", summary = "the set x >= 0")
public final class Nonnegative implements ProxOperator, CoordinatePenalty, Indicator {
  @Override
  public double value(double[] x) {
    for (double entry : x) {
      if (!(entry >= 0)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.max(0, x[i]);
    }
  }

  @Override
  public double lower(int coordinate) {
    return 0;
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    return type == MirrorStep.class
        ? BoxOracles.of(type, this, 1)
        : ProxOperator.super.ability(type);
  }
}
