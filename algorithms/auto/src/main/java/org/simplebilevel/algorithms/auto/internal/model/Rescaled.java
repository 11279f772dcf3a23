package org.simplebilevel.algorithms.auto.internal.model;

import org.simplebilevel.operators.internal.BothProducts;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.RowLoss;

/** An operator with its rows and columns multiplied by factors. It serves one thread. */
final class Rescaled implements LinearOperator, FusedGradient {
  private final LinearOperator plain;
  private final double[] rowFactors;
  private final double[] columnFactors;
  private final Runnable afterProduct;
  private final double[] input;
  private final double[] image;

  Rescaled(
      LinearOperator plain, double[] rowFactors, double[] columnFactors, Runnable afterProduct) {
    this.plain = plain;
    this.rowFactors = rowFactors;
    this.columnFactors = columnFactors;
    this.afterProduct = afterProduct;
    input = new double[plain.columns()];
    image = new double[plain.rows()];
  }

  @Override
  public int rows() {
    return image.length;
  }

  @Override
  public int columns() {
    return input.length;
  }

  @Override
  public void apply(double[] x, double[] result) {
    plain.apply(multiply(columnFactors, x, input), result);
    multiply(rowFactors, result, result);
    afterProduct.run();
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    plain.applyTransposed(multiply(rowFactors, y, image), result);
    multiply(columnFactors, result, result);
    afterProduct.run();
  }

  @Override
  public double lossGradient(RowLoss loss, double[] x, double[] result) {
    BothProducts.of(
        plain,
        multiply(columnFactors, x, input),
        (i, z) -> rowFactors[i] * loss.slope(i, rowFactors[i] * z),
        image,
        result);
    multiply(columnFactors, result, result);
    afterProduct.run();
    afterProduct.run();
    double value = 0;
    for (int i = 0; i < image.length; i++) {
      value += loss.value(i, rowFactors[i] * image[i]);
    }
    return value;
  }

  private static double[] multiply(double[] factors, double[] v, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = factors[i] * v[i];
    }
    return result;
  }
}
