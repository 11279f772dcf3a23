package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;

/**
 * {@code t log sum_i exp(x_i / t)}: a smooth maximum, at most {@code t log n} above the true one.
 */
@Component(
    name = "log-sum-exp",
    summary = "t log sum exp(x_i / t), a smooth maximum",
    examples = {"log-sum-exp", "log-sum-exp(temperature=0.25)"})
public final class LogSumExp implements SmoothFunction {
  private final double temperature;
  private final OptionalDouble lipschitz;
  private final Scratch gradients = new Scratch();

  /** Takes t. */
  @Inject
  public LogSumExp(
      @Param(
              name = "temperature",
              orElse = "1",
              doc = "t, above 0; smaller is nearer to the maximum")
          double temperature) {
    this.temperature = Require.positive("temperature", temperature);
    // The Hessian is (diag(p) - pp')/t for the gradient p, with absolute row sums 2 p_i (1 -
    // p_i)/t.
    lipschitz = OptionalDouble.of(0.5 / temperature);
  }

  @Override
  public double value(double[] x) {
    return gradient(x, gradients.get(x.length));
  }

  @Override
  public double gradient(double[] x, double[] result) {
    int top = 0;
    for (int i = 1; i < x.length; i++) {
      top = x[i] > x[top] ? i : top;
    }
    double others = 0;
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.exp((x[i] - x[top]) / temperature);
      others += i == top ? 0 : result[i];
    }
    for (int i = 0; i < x.length; i++) {
      result[i] /= 1 + others;
    }
    return x[top] + temperature * Math.log1p(others);
  }

  @Override
  public OptionalDouble lipschitz() {
    return lipschitz;
  }
}
