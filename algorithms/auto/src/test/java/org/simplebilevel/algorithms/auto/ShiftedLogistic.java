package org.simplebilevel.algorithms.auto;

import java.util.stream.IntStream;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.RowLoss;

/** The logistic loss with an offset for each row, written as a plugin would write it. */
final class ShiftedLogistic implements SmoothFunction, LossOfProduct, RowLoss {
  private final LinearOperator operator;
  private final double[] labels;
  private final double[] offsets;

  private ShiftedLogistic(LinearOperator operator, double[] labels, double[] offsets) {
    this.operator = operator;
    this.labels = labels;
    this.offsets = offsets;
  }

  /** Chooses labels and offsets such that the rows have these slopes at z. */
  static ShiftedLogistic withSlopes(LinearOperator a, double[] z, double[] slopes) {
    double[] labels = Doubles.of(z.length, i -> -Math.signum(slopes[i]));
    return new ShiftedLogistic(
        a,
        labels,
        Doubles.of(z.length, i -> labels[i] * Math.log(1 / Math.abs(slopes[i]) - 1) - z[i]));
  }

  @Override
  public double value(double[] x) {
    return gradient(x, new double[x.length]);
  }

  @Override
  public double value(int row, double z) {
    double margin = labels[row] * (z + offsets[row]);
    return Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin)));
  }

  @Override
  public double gradient(double[] x, double[] result) {
    double[] z = new double[labels.length];
    operator.apply(x, z);
    operator.applyTransposed(Doubles.of(z.length, i -> slope(i, z[i])), result);
    return IntStream.range(0, z.length).mapToDouble(i -> value(i, z[i])).sum();
  }

  @Override
  public double slope(int row, double z) {
    return -labels[row] / (1 + Math.exp(labels[row] * (z + offsets[row])));
  }

  @Override
  public double curvature(int row, double z) {
    return 0.25 / Math.pow(Math.cosh((z + offsets[row]) / 2), 2);
  }

  @Override
  public double maxCurvature() {
    return 0.25;
  }

  @Override
  public boolean isStrictlyConvex() {
    return true;
  }

  @Override
  public int fallingDirection(int row) {
    return (int) labels[row];
  }

  @Override
  public LinearOperator operator() {
    return operator;
  }

  @Override
  public RowLoss rowLoss() {
    return this;
  }
}
