package org.simplebilevel.algorithms.auto.internal.model;

import java.util.Arrays;
import java.util.Optional;
import org.simplebilevel.operators.internal.BothProducts;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.Narrowing;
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

  /** The columns that the plain operator has; none if it has all. */
  private final int[] kept;

  private final double[] output;

  Rescaled(
      LinearOperator whole, double[] rowFactors, double[] columnFactors, Runnable afterProduct) {
    int[] used = Doubles.indices(columnFactors.length, j -> columnFactors[j] != 0);
    Optional<LinearOperator> narrow = whole.ability(Narrowing.class).flatMap(a -> a.narrowed(used));
    plain = narrow.orElse(whole);
    kept = narrow.isPresent() ? used : new int[0];
    output = new double[kept.length];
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
    return columnFactors.length;
  }

  @Override
  public void apply(double[] x, double[] result) {
    plain.apply(read(x), result);
    multiply(rowFactors, result, result);
    afterProduct.run();
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    plain.applyTransposed(multiply(rowFactors, y, image), kept.length > 0 ? output : result);
    write(result);
    afterProduct.run();
  }

  @Override
  public double lossGradient(RowLoss loss, double[] x, double[] result) {
    BothProducts.of(
        plain,
        read(x),
        (i, z) -> rowFactors[i] * loss.slope(i, rowFactors[i] * z),
        image,
        kept.length > 0 ? output : result);
    write(result);
    afterProduct.run();
    afterProduct.run();
    double value = 0;
    for (int i = 0; i < image.length; i++) {
      value += loss.value(i, rowFactors[i] * image[i]);
    }
    return value;
  }

  private double[] read(double[] x) {
    for (int k = 0; k < kept.length; k++) {
      input[k] = columnFactors[kept[k]] * x[kept[k]];
    }
    return kept.length > 0 ? input : multiply(columnFactors, x, input);
  }

  private void write(double[] result) {
    if (kept.length == 0) {
      multiply(columnFactors, result, result);
      return;
    }
    Arrays.fill(result, 0);
    for (int k = 0; k < kept.length; k++) {
      result[kept[k]] = columnFactors[kept[k]] * output[k];
    }
  }

  private static double[] multiply(double[] factors, double[] v, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = factors[i] * v[i];
    }
    return result;
  }
}
