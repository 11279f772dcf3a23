package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.step.ProxSums;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.ability.SummableProx;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(x) + by'x}, for an f with a prox. */
@Component(
    name = "tilt",
    summary = "f(x) + by'x",
    examples = {"tilt(l1, by=-0.5)", "tilt(l2-ball, by=2)"})
public final class TiltedProx extends Rule implements ProxOperator, SummableProx, SumOfTerms {
  private final ProxOperator function;
  private final double[] slope;

  /** Adds a linear term. */
  @Inject
  public TiltedProx(
      @Param(name = "function", doc = "f, a function with a prox") ProxOperator function,
      @Param(name = "by", doc = Parameters.EACH) Values by,
      Dimension dimension) {
    this.function = function;
    inheritIterative(List.of(function));
    this.slope = Parameters.finiteVector("by", by, dimension);
    derive(MirrorStep.class, function, f -> new SlopedMirror(f, 1, by));
    offer(
        Separable.class,
        function
            .ability(Separable.class)
            .map(f -> (i, x, step) -> f.prox(i, x - step * slope[i], step)));
  }

  @Override
  public double value(double[] x) {
    return function.value(x) + Vectors.dot(slope, x);
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    function.prox(add(x, -step, slope, result), step, result);
  }

  @Override
  public double strongConvexity() {
    return function.strongConvexity();
  }

  @Override
  public Optional<Sum> plus(ProxOperator other) {
    return ProxSums.of(function, other, slope.length)
        .map(
            sum ->
                (x, step, weight, result) ->
                    sum.prox(add(x, -step, slope, result), step, weight, result));
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x);
    terms.addEach(x, i -> Curve.linear(slope[i]));
  }
}
