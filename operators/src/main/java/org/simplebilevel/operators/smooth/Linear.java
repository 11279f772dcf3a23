package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.ability.SummableProx;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code coefficients'x}. */
@Component(name = "linear", summary = "coefficients'x", examples = "linear(coefficients=-0.7)")
public final class Linear
    implements SmoothFunction, ProxOperator, Quadratic, SummableProx, Separable, SumOfTerms {
  private final double[] coefficients;

  /** Takes the gradient. */
  @Inject
  public Linear(
      @Param(name = "coefficients", orElse = "1", doc = Parameters.EACH) Values coefficients,
      Dimension dimension) {
    this.coefficients = Parameters.finiteVector("coefficients", coefficients, dimension);
  }

  @Override
  public double value(double[] x) {
    return Vectors.dot(coefficients, x);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    System.arraycopy(coefficients, 0, result, 0, x.length);
    return value(x);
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
  public void prox(double[] x, double step, double[] result) {
    proxEach(x, step, result);
  }

  @Override
  public double prox(int coordinate, double x, double step) {
    return x - step * coefficients[coordinate];
  }

  @Override
  public Optional<Sum> plus(ProxOperator other) {
    return Optional.of(
        (x, step, weight, result) -> {
          proxEach(x, step, result);
          other.prox(result, step * weight, result);
        });
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addEach(x, i -> Curve.linear(coefficients[i]));
  }
}
