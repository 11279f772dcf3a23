package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.Arrays;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Vectors;

/** Some columns of a dense matrix, copied so that products need not read the others. */
final class FewColumns implements LinearOperator {
  private final int width;
  private final int[] kept;
  private final double[][] columns;
  private final int rows;

  FewColumns(DenseMatrix matrix, int[] kept) {
    this.kept = kept;
    rows = matrix.rows();
    width = matrix.columns();
    columns = new double[kept.length][rows];
    for (int i = 0; i < rows; i++) {
      copyRow(matrix.values(), i);
    }
  }

  private void copyRow(double[] values, int row) {
    for (int k = 0; k < kept.length; k++) {
      columns[k][row] = values[row * width + kept[k]];
    }
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return width;
  }

  @Override
  public void apply(double[] x, double[] result) {
    Arrays.fill(result, 0);
    for (int k = 0; k < kept.length; k++) {
      Doubles.add(x[kept[k]], columns[k], result);
    }
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    Arrays.fill(result, 0);
    for (int k = 0; k < kept.length; k++) {
      result[kept[k]] = Vectors.dot(columns[k], y);
    }
  }
}
