package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.ability.SummableProx;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code factor f(x)}, for an f with a prox. */
@Component(
    name = "scale",
    summary = "factor f(x)",
    examples = {"scale(elastic-net, factor=2.5)", "scale(total-variation, factor=0.3)"})
public final class ScaledProx extends Rule implements ProxOperator, SumOfTerms {
  private final ProxOperator function;
  private final double factor;

  /** Scales a function. */
  @Inject
  public ScaledProx(
      @Param(name = "function", doc = "f, a function with a prox") ProxOperator function,
      @Param(name = "factor", doc = "above 0") double factor) {
    this.function = function;
    inheritIterative(List.of(function));
    this.factor = Require.positive("factor", factor);
    derive(
        CoordinatePenalty.class,
        function,
        f -> new Coefficients(f::lower, f::upper, i -> factor * f.l1(i), i -> factor * f.l2(i)));
    derive(Separable.class, function, f -> (i, x, step) -> f.prox(i, x, factor * step));
    derive(SummableProx.class, function, f -> other -> f.plus(other).map(this::scaled));
    inherit(Indicator.class, function);
    inherit(LinearMinimizer.class, function);
    derive(MirrorStep.class, function, f -> new SlopedMirror(f, factor, Values.of(0)));
  }

  @Override
  public double value(double[] x) {
    return factor * function.value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    function.prox(x, factor * step, result);
  }

  @Override
  public double strongConvexity() {
    return factor * function.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.times(factor).add(function, x);
  }

  private SummableProx.Sum scaled(SummableProx.Sum sum) {
    return (x, step, weight, result) -> sum.prox(x, factor * step, weight / factor, result);
  }
}
