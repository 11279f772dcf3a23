package org.simplebilevel.operators.linear;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.StoredOperator;

/** The products of a stored matrix. */
final class MatrixOperator implements LinearOperator, StoredOperator, FusedGradient, NamedKernel {
  private final Matrix matrix;
  private double norm = -1;

  MatrixOperator(Matrix matrix, int threads) {
    Require.atLeast("threads", threads, 1);
    this.matrix = matrix;
  }

  @Override
  public Matrix matrix() {
    return matrix;
  }

  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public String kernel() {
    return "ejml";
  }

  @Override
  public synchronized OptionalDouble norm() {
    if (norm < 0) {
      norm = Lanczos.norm(this);
    }
    return OptionalDouble.of(norm);
  }

  @Override
  public void apply(double[] x, double[] result) {
    if (matrix instanceof SparseMatrix a) {
      for (int i = 0; i < rows(); i++) {
        double sum = 0;
        for (int k = a.rowStarts()[i]; k < a.rowStarts()[i + 1]; k++) {
          sum += a.values()[k] * x[a.columnIndices()[k]];
        }
        result[i] = sum;
      }
    } else {
      MatrixVectorMult_DDRM.mult(dense(), column(x), column(result));
    }
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    if (matrix instanceof SparseMatrix a) {
      Arrays.fill(result, 0);
      for (int i = 0; i < rows(); i++) {
        for (int k = a.rowStarts()[i]; k < a.rowStarts()[i + 1]; k++) {
          result[a.columnIndices()[k]] += a.values()[k] * y[i];
        }
      }
    } else {
      MatrixVectorMult_DDRM.multTransA_reorder(dense(), column(y), column(result));
    }
  }

  @Override
  public double lossGradient(RowLoss loss, double[] x, double[] result) {
    double[] z = new double[rows()];
    apply(x, z);
    double value = 0;
    for (int i = 0; i < z.length; i++) {
      value += loss.value(i, z[i]);
      z[i] = loss.slope(i, z[i]);
    }
    applyTransposed(z, result);
    return value;
  }

  private DMatrixRMaj dense() {
    return DMatrixRMaj.wrap(rows(), columns(), matrix.values());
  }

  private static DMatrixRMaj column(double[] x) {
    return DMatrixRMaj.wrap(x.length, 1, x);
  }
}
