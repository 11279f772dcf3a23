package org.simplebilevel.operators.internal.svd;

import java.util.Arrays;
import org.simplebilevel.operators.internal.Doubles;

/** Sums of outer products, written row by row. An instance serves one thread. */
public final class LowRankForm {
  private final int rows;
  private final double[] line;

  public LowRankForm(int rows, int columns) {
    this.rows = rows;
    line = new double[columns];
  }

  /** Writes the sum of {@code weights[k] left[k] right[k]'} over k below a count. */
  public void compose(
      int count, double[] weights, double[][] left, double[][] right, double[] result) {
    for (int i = 0; i < rows; i++) {
      Arrays.fill(line, 0);
      for (int k = 0; k < count; k++) {
        Lines.add(weights[k] * left[k][i], right[k], line, 0);
      }
      System.arraycopy(line, 0, result, i * line.length, line.length);
    }
  }

  /**
   * Overwrites a matrix M with its part {@code UU'M + MVV' - UU'MVV'}, which touches the matrices
   * of one rank. U and V are the first vectors of two orthonormal sets.
   */
  public void keepTangent(int count, double[][] left, double[][] right, double[] matrix) {
    double[][] down = new double[2 * count][];
    double[][] across = new double[2 * count][];
    for (int k = 0; k < count; k++) {
      down[k] = new double[rows];
      across[k] = right[k];
      down[count + k] = left[k];
      across[count + k] = new double[line.length];
    }
    for (int i = 0; i < rows; i++) {
      System.arraycopy(matrix, i * line.length, line, 0, line.length);
      for (int k = 0; k < count; k++) {
        down[k][i] = Lines.dot(line, right[k], 0);
        Lines.add(left[k][i], line, across[count + k], 0);
      }
    }
    for (int k = 0; k < count; k++) {
      for (int l = 0; l < count; l++) {
        Lines.add(-Lines.dot(down[k], left[l], 0), left[l], down[k], 0);
      }
    }
    compose(2 * count, Doubles.filled(2 * count, 1), down, across, matrix);
  }
}
