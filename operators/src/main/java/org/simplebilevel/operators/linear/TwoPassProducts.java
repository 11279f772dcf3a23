package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.ability.RowLoss;

/** Products whose gradient is a product with A followed by one with A'. */
abstract class TwoPassProducts implements Products {
  private final int rows;
  private final int columns;
  private final Pool<double[]> images;

  TwoPassProducts(Matrix matrix) {
    this.rows = matrix.rows();
    this.columns = matrix.columns();
    this.images = new Pool<>(() -> new double[rows]);
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final double lossGradient(RowLoss loss, double[] x, double[] result) {
    double[] image = images.borrow();
    apply(x, image);
    double value = 0;
    for (int i = 0; i < rows; i++) {
      value += loss.value(i, image[i]);
      image[i] = loss.slope(i, image[i]);
    }
    applyTransposed(image, result);
    images.giveBack(image);
    return value;
  }
}
