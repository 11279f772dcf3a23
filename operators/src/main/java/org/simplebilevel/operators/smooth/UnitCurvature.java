package org.simplebilevel.operators.smooth;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SummableProx;

/** {@code ‖x - c‖²/2} for some c: both smooth and with a prox, which adds to any other prox. */
abstract class UnitCurvature implements SmoothFunction, ProxOperator, Quadratic, SummableProx {
  @Override
  public OptionalDouble lipschitz() {
    return OptionalDouble.of(1);
  }

  @Override
  public double strongConvexity() {
    return 1;
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    System.arraycopy(v, 0, result, 0, v.length);
  }

  @Override
  public Optional<Sum> plus(ProxOperator other) {
    return Optional.of(
        (x, step, weight, result) -> {
          prox(x, step, result);
          other.prox(result, step * weight / (1 + step), result);
        });
  }
}
