package org.simplebilevel.runtime;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.FiniteSum;

/** Counts the gradients that an algorithm asks of f and of its terms. */
final class CountingLoss implements SmoothFunction {
  private final SmoothFunction loss;
  private long gradients;
  private long sampledRows;
  private int terms = 1;

  CountingLoss(SmoothFunction loss) {
    this.loss = loss;
  }

  long gradients() {
    return gradients + sampledRows / terms;
  }

  long sampledRows() {
    return sampledRows;
  }

  @Override
  public double value(double[] x) {
    return loss.value(x);
  }

  @Override
  public double gradient(double[] x, double[] result) {
    gradients++;
    return loss.gradient(x, result);
  }

  @Override
  public OptionalDouble lipschitz() {
    return loss.lipschitz();
  }

  @Override
  public double strongConvexity() {
    return loss.strongConvexity();
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    return type == FiniteSum.class
        ? loss.ability(FiniteSum.class).map(CountingSum::new).map(type::cast)
        : loss.ability(type);
  }

  private final class CountingSum implements FiniteSum {
    private final FiniteSum sum;

    CountingSum(FiniteSum sum) {
      this.sum = sum;
      terms = Math.max(1, sum.terms());
    }

    @Override
    public int terms() {
      return sum.terms();
    }

    @Override
    public void gradientOf(int[] batch, double[] x, double[] result) {
      sampledRows += batch.length;
      sum.gradientOf(batch, x, result);
    }
  }
}
