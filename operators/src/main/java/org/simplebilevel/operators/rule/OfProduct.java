package org.simplebilevel.operators.rule;

import java.util.List;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f(Bx)}, for a smooth f and a linear operator B. */
abstract class OfProduct extends Rule implements SmoothFunction, SumOfTerms {
  private final SmoothFunction function;
  private final LinearOperator operator;
  private final Scratch products = new Scratch();
  private final Scratch slopes = new Scratch();
  private volatile double norm = Double.NaN;

  OfProduct(SmoothFunction function, LinearOperator operator) {
    this.function = function;
    inheritIterative(List.of(function));
    this.operator = operator;
    offer(
        NamedKernel.class,
        function.ability(NamedKernel.class).or(() -> operator.ability(NamedKernel.class)));
    derive(LossOfProduct.class, function, form -> RowLosses.composed(form, operator));
    derive(
        FiniteSum.class,
        function,
        sum ->
            FiniteSums.like(
                sum,
                (batch, x, result) -> {
                  double[] slope = slopes.get(operator.rows());
                  sum.gradientOf(batch, product(x), slope);
                  operator.applyTransposed(slope, result);
                }));
    derive(
        Quadratic.class,
        function,
        quadratic ->
            (v, result) -> {
              double[] curved = slopes.get(operator.rows());
              quadratic.hessianTimes(product(v), curved);
              operator.applyTransposed(curved, result);
            });
  }

  @Override
  public double value(double[] x) {
    return function.value(product(x));
  }

  @Override
  public double gradient(double[] x, double[] result) {
    double[] slope = slopes.get(operator.rows());
    double value = function.gradient(product(x), slope);
    operator.applyTransposed(slope, result);
    return value;
  }

  @Override
  public OptionalDouble lipschitz() {
    if (Double.isNaN(norm)) {
      norm = LinearOperators.norm(operator);
    }
    return times(norm * norm, function.lipschitz());
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.add(function, x.times(operator));
  }

  private double[] product(double[] x) {
    double[] product = products.get(operator.rows());
    operator.apply(x, product);
    return product;
  }
}
