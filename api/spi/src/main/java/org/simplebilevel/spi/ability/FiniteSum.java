package org.simplebilevel.spi.ability;

/**
 * A smooth function {@code f_0 + ... + f_{m-1}} whose terms' gradients can be taken one by one. A
 * {@link LossOfProduct} with a {@link StoredOperator} has this ability without declaring it, with a
 * term for each row.
 */
public interface FiniteSum {
  /** Returns m, at least 1. */
  int terms();

  /**
   * Writes the sum of the gradients of the listed terms. For terms that are drawn uniformly, that
   * times {@code m / batch.length} is an unbiased estimate of the gradient.
   *
   * @param batch indices from 0, which may repeat
   */
  void gradientOf(int[] batch, double[] x, double[] result);
}
