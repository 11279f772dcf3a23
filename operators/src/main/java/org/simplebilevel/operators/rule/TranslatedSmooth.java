package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(x - by)}, for a smooth f. */
@Component(
    name = "translate",
    summary = "f(x - by)",
    examples = {
      "translate(smoothness, by=1.5)",
      "translate(huber, by=-0.5)",
      "translate(logistic, by=0.5)"
    })
public final class TranslatedSmooth extends Rule implements SmoothFunction, SumOfTerms {
  private final SmoothFunction function;
  private final double[] shift;
  private final Scratch arguments = new Scratch();

  /** Moves a function's origin to the given point. */
  @Inject
  public TranslatedSmooth(
      @Param(name = "function", doc = "f, a smooth function") SmoothFunction function,
      @Param(name = "by", doc = Parameters.EACH) Values by,
      Dimension dimension) {
    this.function = function;
    inheritIterative(List.of(function));
    this.shift = Parameters.finiteVector("by", by, dimension);
    inherit(NamedKernel.class, function);
    inherit(Quadratic.class, function);
    derive(
        FiniteSum.class,
        function,
        sum ->
            FiniteSums.like(
                sum,
                (batch, x, result) ->
                    sum.gradientOf(batch, add(x, -1, shift, arguments.get(x.length)), result)));
    derive(LossOfProduct.class, function, form -> RowLosses.translated(form, shift));
  }

  @Override
  public double value(double[] x) {
    return function.value(add(x, -1, shift, arguments.get(x.length)));
  }

  @Override
  public double gradient(double[] x, double[] result) {
    return function.gradient(add(x, -1, shift, arguments.get(x.length)), result);
  }

  @Override
  public OptionalDouble lipschitz() {
    return function.lipschitz();
  }

  @Override
  public double strongConvexity() {
    return function.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x.plus(Parameters.negated(Values.of(shift))));
  }
}
