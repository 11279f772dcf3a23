package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.RowLoss;

/** An operator with the norms of its columns. Its products are counted as a run's work. */
final class ScaledOperator {
  private static final int POWER_STEPS = 6;

  /** The columns' norms, with a typical value in place of 0. */
  final double[] norms;

  final Work work;
  private final LinearOperator operator;
  private final Optional<FusedGradient> fused;
  private final double[] products;

  ScaledOperator(LinearOperator operator, double[] columnNorms, Work work) {
    double typical = Doubles.typical(columnNorms);
    this.operator = operator;
    this.norms = Doubles.of(columnNorms.length, j -> columnNorms[j] > 0 ? columnNorms[j] : typical);
    this.work = work;
    this.fused = operator.ability(FusedGradient.class);
    this.products = new double[operator.rows()];
  }

  int rows() {
    return operator.rows();
  }

  double[] times(double[] x) {
    double[] z = new double[rows()];
    operator.apply(x, z);
    work.addGradients(0.5);
    return z;
  }

  double[] transposedTimes(double[] y) {
    double[] result = new double[norms.length];
    operator.applyTransposed(y, result);
    work.addGradients(0.5);
    return result;
  }

  /** Writes the gradient of a loss of Ax, and returns its value. */
  double gradient(RowLoss loss, double[] x, double[] result) {
    work.addGradients(1);
    if (fused.isPresent()) {
      return fused.get().lossGradient(loss, x, result);
    }
    operator.apply(x, products);
    double value = 0;
    for (int i = 0; i < products.length; i++) {
      value += loss.value(i, products[i]);
      products[i] = loss.slope(i, products[i]);
    }
    operator.applyTransposed(products, result);
    return value;
  }

  /** Returns the weights that give every row norm 1, once the columns have norm 1. */
  double[] rowWeights() {
    double[] lengths = Scales.ofRows(operator, Doubles.of(norms.length, j -> 1 / norms[j]), work);
    return Doubles.of(rows(), i -> lengths[i] > 1e-100 ? 1 / (lengths[i] * lengths[i]) : 1);
  }

  /** Estimates, from below, the curvature of weighted least squares in the scaled columns. */
  double curvature(double[] weights) {
    RowLoss squares = new IntervalDistance(new double[rows()], new double[rows()], weights);
    SplittableRandom random = new SplittableRandom(0);
    double[] v = Doubles.of(norms.length, j -> random.nextDouble() - 0.5);
    double[] image = new double[v.length];
    double estimate = 0;
    for (int step = 0; step < POWER_STEPS && Vectors.norm(v) > 0; step++) {
      double length = Vectors.norm(v);
      gradient(squares, Doubles.of(v.length, j -> v[j] / (length * norms[j])), image);
      Arrays.setAll(v, j -> image[j] / norms[j]);
      estimate = Vectors.norm(v);
    }
    return estimate > 0 ? estimate : 1;
  }

  /** Returns the transpose, with its columns scaled to these rows' weights. */
  ScaledOperator transposed(double[] rowWeights) {
    return new ScaledOperator(
        new Transposed(operator), Doubles.of(rows(), i -> 1 / Math.sqrt(rowWeights[i])), work);
  }

  private record Transposed(LinearOperator original) implements LinearOperator {
    @Override
    public int rows() {
      return original.columns();
    }

    @Override
    public int columns() {
      return original.rows();
    }

    @Override
    public void apply(double[] x, double[] result) {
      original.applyTransposed(x, result);
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      original.apply(y, result);
    }
  }
}
