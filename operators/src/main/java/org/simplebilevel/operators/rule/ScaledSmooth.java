package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalDouble;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code factor f(x)}, for a smooth f. */
@Component(
    name = "scale",
    summary = "factor f(x)",
    examples = {
      "scale(smoothness, factor=2.5)",
      "scale(huber, factor=0.1)",
      "scale(logistic, factor=0.1)"
    })
public final class ScaledSmooth extends Rule implements SmoothFunction, SumOfTerms {
  private final SmoothFunction function;
  private final double factor;

  /** Scales a function. */
  @Inject
  public ScaledSmooth(
      @Param(name = "function", doc = "f, a smooth function") SmoothFunction function,
      @Param(name = "factor", doc = "above 0") double factor) {
    this.function = function;
    inheritIterative(List.of(function));
    this.factor = Require.positive("factor", factor);
    inherit(NamedKernel.class, function);
    derive(
        FiniteSum.class,
        function,
        sum ->
            FiniteSums.like(
                sum,
                (batch, x, result) -> {
                  sum.gradientOf(batch, x, result);
                  multiply(factor, result);
                }));
    derive(LossOfProduct.class, function, form -> RowLosses.scaled(form, factor));
    derive(
        Quadratic.class,
        function,
        quadratic ->
            (v, result) -> {
              quadratic.hessianTimes(v, result);
              multiply(factor, result);
            });
  }

  @Override
  public double value(double[] x) {
    return factor * function.value(x);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    double value = function.gradient(x, result);
    multiply(factor, result);
    return factor * value;
  }

  @Override
  public OptionalDouble lipschitz() {
    return times(factor, function.lipschitz());
  }

  @Override
  public double strongConvexity() {
    return factor * function.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.times(factor).add(function, x);
  }
}
