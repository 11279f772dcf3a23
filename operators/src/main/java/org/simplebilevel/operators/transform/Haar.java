package org.simplebilevel.operators.transform;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;

/** The orthogonal Haar wavelet transform. */
@Component(
    name = "haar",
    summary = "the orthogonal Haar wavelet transform",
    details =
        "Neighbours a, b become (a + b)/√2 and (a - b)/√2 in place, and then so do the sums, level"
            + " by level. An entry without a neighbour waits for the next level, so any length works.")
public final class Haar implements LinearOperator {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final int size;

  /** Takes the length of the signal. */
  @Inject
  public Haar(Dimension dimension) {
    size = dimension.size();
  }

  @Override
  public int rows() {
    return size;
  }

  @Override
  public int columns() {
    return size;
  }

  @Override
  public void apply(double[] x, double[] result) {
    System.arraycopy(x, 0, result, 0, size);
    for (int stride = 1; stride < size; stride *= 2) {
      reflectPairs(stride, result);
    }
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    System.arraycopy(y, 0, result, 0, size);
    for (int stride = Integer.highestOneBit(size - 1); stride > 0; stride /= 2) {
      reflectPairs(stride, result);
    }
  }

  @Override
  public OptionalDouble norm() {
    return OptionalDouble.of(1);
  }

  private void reflectPairs(int stride, double[] x) {
    for (int i = 0; i + stride < size; i += 2 * stride) {
      double first = x[i];
      x[i] = (first + x[i + stride]) * ROOT_HALF;
      x[i + stride] = (first - x[i + stride]) * ROOT_HALF;
    }
  }
}
