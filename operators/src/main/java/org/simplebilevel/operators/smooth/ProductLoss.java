package org.simplebilevel.operators.smooth;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.RowLoss;

/** {@code sum_i loss_i((Ax)_i)}, in one pass over A where the operator can do that. */
abstract class ProductLoss implements SmoothFunction, LossOfProduct {
  private final LinearOperator operator;
  private final RowLoss rowLoss;
  private final @Nullable FusedGradient fused;
  private final Scratch products = new Scratch();
  private volatile OptionalDouble lipschitz = OptionalDouble.empty();

  ProductLoss(LinearOperator operator, RowLoss rowLoss) {
    this.operator = operator;
    this.rowLoss = rowLoss;
    this.fused = operator.ability(FusedGradient.class).orElse(null);
  }

  @Override
  public double value(double[] x) {
    double[] product = products.get(operator.rows());
    operator.apply(x, product);
    double sum = 0;
    for (int i = 0; i < product.length; i++) {
      sum += rowLoss.value(i, product[i]);
    }
    return sum;
  }

  @Override
  public double gradient(double[] x, double[] result) {
    return gradientOf(rowLoss, x, result);
  }

  /** The norm of A costs many products, so it is found when it is first asked for. */
  @Override
  public OptionalDouble lipschitz() {
    if (lipschitz.isEmpty()) {
      double norm = LinearOperators.norm(operator);
      lipschitz = OptionalDouble.of(rowLoss.maxCurvature() * norm * norm);
    }
    return lipschitz;
  }

  @Override
  public LinearOperator operator() {
    return operator;
  }

  @Override
  public RowLoss rowLoss() {
    return rowLoss;
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    return type == NamedKernel.class ? operator.ability(type) : SmoothFunction.super.ability(type);
  }

  final double gradientOf(RowLoss loss, double[] x, double[] result) {
    if (fused != null) {
      return fused.lossGradient(loss, x, result);
    }
    double[] product = products.get(operator.rows());
    operator.apply(x, product);
    double sum = 0;
    for (int i = 0; i < product.length; i++) {
      sum += loss.value(i, product[i]);
      product[i] = loss.slope(i, product[i]);
    }
    operator.applyTransposed(product, result);
    return sum;
  }
}
