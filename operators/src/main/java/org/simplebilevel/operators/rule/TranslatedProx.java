package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(x - by)}, for an f with a prox. */
@Component(
    name = "translate",
    summary = "f(x - by)",
    examples = {
      "translate(l1, by=1.5)",
      "translate(box(lower=-1, upper=0.3), by=0.1)",
      "translate(simplex, by=-0.7)"
    })
public final class TranslatedProx extends Rule implements ProxOperator, SumOfTerms {
  private final ProxOperator function;
  private final double[] shift;
  private final double shiftLength;
  private final ForgivingValue values;
  private final Scratch arguments = new Scratch();

  /** Moves a function's origin to the given point. */
  @Inject
  public TranslatedProx(
      @Param(name = "function", doc = "f, a function with a prox") ProxOperator function,
      @Param(name = "by", doc = Parameters.EACH) Values by,
      Dimension dimension) {
    this.function = function;
    inheritIterative(List.of(function));
    this.shift = Parameters.finiteVector("by", by, dimension);
    this.shiftLength = Vectors.norm(shift);
    this.values = new ForgivingValue(function);
    new Substitution((x, y) -> add(x, -1, shift, y), (y, x) -> add(y, 1, shift, x), Steps::copy, 1)
        .passOn(function, this);
    offer(
        Separable.class,
        function
            .ability(Separable.class)
            .map(f -> (i, x, step) -> shift[i] + f.prox(i, x - shift[i], step)));
    offer(
        CoordinatePenalty.class,
        function
            .ability(CoordinatePenalty.class)
            .filter(this::movesOnlyBounds)
            .map(
                f ->
                    new Coefficients(
                        i -> f.lower(i) + shift[i], i -> f.upper(i) + shift[i], f::l1, f::l2)));
  }

  @Override
  public double value(double[] x) {
    return values.at(add(x, -1, shift, arguments.get(x.length)), Vectors.norm(x) + shiftLength);
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    function.prox(add(x, -1, shift, result), step, result);
    add(result, 1, shift, result);
  }

  @Override
  public double strongConvexity() {
    return function.strongConvexity();
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x.plus(Parameters.negated(Values.of(shift))));
  }

  private boolean movesOnlyBounds(CoordinatePenalty f) {
    return IntStream.range(0, shift.length)
        .allMatch(i -> shift[i] == 0 || (f.l1(i) == 0 && f.l2(i) == 0));
  }
}
