package org.simplebilevel.runtime;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.SmoothFunction;

/** Counts the gradients that an algorithm asks of f. */
final class CountingLoss implements SmoothFunction {
  private final SmoothFunction loss;
  private long gradients;

  CountingLoss(SmoothFunction loss) {
    this.loss = loss;
  }

  long gradients() {
    return gradients;
  }

  @Override
  public double value(double[] x) {
    return loss.value(x);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    gradients++;
    return loss.gradient(x, result);
  }

  @Override
  public OptionalDouble lipschitz() {
    return loss.lipschitz();
  }

  @Override
  public double strongConvexity() {
    return loss.strongConvexity();
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    return loss.ability(type);
  }
}
