package org.simplebilevel.operators.rule;

import java.util.List;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code min_z f(z) + ‖z - x‖²/(2 mu)}. It is smooth, and has a prox as well. */
abstract class Envelope extends Rule implements SmoothFunction, ProxOperator, SumOfTerms {
  private final ProxOperator function;
  private final double mu;
  private final Scratch minimizers = new Scratch();

  Envelope(ProxOperator function, double mu) {
    this.function = function;
    inheritIterative(List.of(function));
    this.mu = mu;
    derive(
        Separable.class,
        function,
        f -> (i, x, step) -> (mu * x + step * f.prox(i, x, mu + step)) / (mu + step));
  }

  @Override
  public double value(double[] x) {
    return gradient(x, minimizers.get(x.length));
  }

  @Override
  public double gradient(double[] x, double[] result) {
    function.prox(x, mu, result);
    double value = function.value(result);
    for (int i = 0; i < x.length; i++) {
      result[i] = (x[i] - result[i]) / mu;
    }
    return value + mu * Vectors.dot(result, result) / 2;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    double[] target = minimizers.get(x.length);
    function.prox(x, mu + step, target);
    for (int i = 0; i < x.length; i++) {
      result[i] = (mu * x[i] + step * target[i]) / (mu + step);
    }
  }

  @Override
  public OptionalDouble lipschitz() {
    return OptionalDouble.of(1 / mu);
  }

  @Override
  public double strongConvexity() {
    double sigma = function.strongConvexity();
    return sigma / (1 + mu * sigma);
  }

  @Override
  public void describe(Expression x, Terms terms) {
    Expression nearby = terms.auxiliary(x.size());
    terms.add(function, nearby);
    terms.addEach(x.minus(nearby), Curve.square(1 / mu));
  }
}
