package org.simplebilevel.operators.prox;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SummableProx;

/** The function that is 0 everywhere. */
@Component(name = "zero", summary = "0", defaultFor = Component.Role.PENALTY)
public final class Zero
    implements ProxOperator, SmoothFunction, CoordinatePenalty, Quadratic, SummableProx, Indicator {
  @Override
  public double value(double[] x) {
    return 0;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    System.arraycopy(x, 0, result, 0, x.length);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    Arrays.fill(result, 0);
    return 0;
  }

  @Override
  public OptionalDouble lipschitz() {
    return OptionalDouble.of(0);
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    Arrays.fill(result, 0);
  }

  @Override
  public Optional<Sum> plus(ProxOperator other) {
    return Optional.of((x, step, weight, result) -> other.prox(x, step * weight, result));
  }
}
