package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code -weight sum_i log x_i}, for x above 0. */
@Component(
    name = "log-barrier",
    summary = "-weight sum log x_i, for x > 0",
    details = "As the outer function, it selects the analytic center of a bounded solution set.",
    examples = {"log-barrier", "log-barrier(weight=0.3)"})
public final class LogBarrier implements ProxOperator, Separable, SumOfTerms {
  private final double weight;

  /** Takes the weight. */
  @Inject
  public LogBarrier(@Param(name = "weight", orElse = "1", doc = "above 0") double weight) {
    this.weight = Require.positive("weight", weight);
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (double entry : x) {
      if (!(entry > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      sum -= Math.log(entry);
    }
    return weight * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    proxEach(x, step, result);
  }

  /** The positive root of {@code z² - xz = step weight}, in the form that does not cancel. */
  @Override
  public double prox(int coordinate, double x, double step) {
    double root = Math.sqrt(step) * Math.sqrt(weight);
    double larger = Math.abs(x) / 2 + Math.hypot(x / 2, root);
    return Math.max(Double.MIN_VALUE, x >= 0 ? larger : root * (root / larger));
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addEach(x, Curve.smooth(new NegativeLog(), 0).times(weight));
  }

  private static final class NegativeLog implements RowLoss {
    @Override
    public double value(int row, double z) {
      return z > 0 ? -Math.log(z) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double slope(int row, double z) {
      return -1 / z;
    }

    @Override
    public double curvature(int row, double z) {
      return 1 / (z * z);
    }

    @Override
    public double maxCurvature() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isStrictlyConvex() {
      return true;
    }

    @Override
    public int fallingDirection(int row) {
      return 1;
    }
  }
}
