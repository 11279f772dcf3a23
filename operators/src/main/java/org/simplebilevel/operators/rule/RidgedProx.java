package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.ability.SummableProx;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(x) + weight ‖x‖²/2}, for an f with a prox. */
@Component(
    name = "plus-squared-norm",
    summary = "f(x) + weight ‖x‖²/2",
    details = "Makes f strongly convex.",
    examples = {"plus-squared-norm(total-variation, weight=0.5)", "plus-squared-norm(nonnegative)"})
public final class RidgedProx extends Rule implements ProxOperator, SumOfTerms {
  private final ProxOperator function;
  private final double ridge;

  /** Adds a squared norm. */
  @Inject
  public RidgedProx(
      @Param(name = "function", doc = "f, a function with a prox") ProxOperator function,
      @Param(name = "weight", orElse = "1", doc = "at least 0") double weight) {
    this.function = function;
    inheritIterative(List.of(function));
    this.ridge = Require.nonnegative("weight", weight);
    derive(
        CoordinatePenalty.class,
        function,
        f -> new Coefficients(f::lower, f::upper, f::l1, i -> f.l2(i) + ridge));
    derive(
        Separable.class,
        function,
        f -> (i, x, step) -> f.prox(i, x * damping(step), step * damping(step)));
    derive(SummableProx.class, function, f -> other -> f.plus(other).map(this::damped));
  }

  @Override
  public double value(double[] x) {
    return function.value(x) + ridge * Vectors.dot(x, x) / 2;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    function.prox(damp(x, step, result), step * damping(step), result);
  }

  @Override
  public double strongConvexity() {
    return function.strongConvexity() + ridge;
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x);
    terms.addEach(x, Curve.square(ridge));
  }

  private SummableProx.Sum damped(SummableProx.Sum sum) {
    return (x, step, weight, result) ->
        sum.prox(damp(x, step, result), step * damping(step), weight, result);
  }

  private double damping(double step) {
    return 1 / (1 + step * ridge);
  }

  private double[] damp(double[] x, double step, double[] result) {
    System.arraycopy(x, 0, result, 0, x.length);
    multiply(damping(step), result);
    return result;
  }
}
