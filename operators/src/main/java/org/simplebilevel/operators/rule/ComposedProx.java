package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.operators.internal.SplitProx;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Sized;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(Bx)}, for an f with a prox and any linear operator B. */
@Component(
    name = "compose",
    summary = "f(Bx)",
    details =
        "f takes vectors with an entry for each row of B. The prox is iterative; precompose-frame"
            + " has a closed one for orthogonal rows.",
    examples = {"compose(l1, operator=difference)", "compose(l2-ball, operator=haar)"})
public final class ComposedProx extends Rule implements ProxOperator, SumOfTerms, IterativeProx {
  private final ProxOperator function;
  private final LinearOperator operator;
  private final ForgivingValue values;
  private final SplitProx split;
  private final Scratch products = new Scratch();
  private volatile double norm = Double.NaN;

  /**
   * Composes a function with an operator.
   *
   * @throws InputException if the operator does not have a column for each unknown
   */
  @Inject
  public ComposedProx(
      @Param(name = "function", doc = "f, a function with a prox") Sized<ProxOperator> function,
      @Param(name = "operator", doc = "B: a file or an operator, with a column for each unknown")
          LinearOperator operator,
      Dimension dimension) {
    this.operator = Parameters.requireColumns("operator", operator, dimension);
    this.function = function.create(operator.rows());
    this.values = new ForgivingValue(this.function);
    this.split = new SplitProx(this, () -> List.of(SplitProx.Part.of(this.function, operator)));
    offer(SplitProx.class, Optional.of(split));
    inherit(Indicator.class, this.function);
  }

  @Override
  public double value(double[] x) {
    double[] product = products.get(operator.rows());
    operator.apply(x, product);
    double value = function.value(product);
    if (value < Double.POSITIVE_INFINITY) {
      return value;
    }
    if (Double.isNaN(norm)) {
      norm = LinearOperators.norm(operator);
    }
    return values.at(product, ForgivingValue.ITERATED * norm * Vectors.norm(x));
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    split.prox(x, step, result);
  }

  @Override
  public String cause() {
    return "the prox of a composition with an operator";
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x.times(operator));
  }
}
