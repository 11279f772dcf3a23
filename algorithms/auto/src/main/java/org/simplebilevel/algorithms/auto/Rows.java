package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/** The rows of A, as they are or with each entry moved by a rounding error. */
final class Rows {
  private final Matrix matrix;
  private final double[] columnNorms;
  private final long perturbation;

  private Rows(Matrix matrix, double[] columnNorms, long perturbation) {
    this.matrix = matrix;
    this.columnNorms = columnNorms;
    this.perturbation = perturbation;
  }

  /** Uses the stored entries, or else finds them by products. */
  static Rows of(Structure problem, Work work) {
    Matrix matrix = problem.matrix().orElseGet(() -> entriesOf(problem.operator(), work));
    return new Rows(matrix, Scales.columnNorms(matrix), 0);
  }

  private static Matrix entriesOf(LinearOperator a, Work work) {
    DenseMatrix dense = DenseMatrix.zeros(a.rows(), a.columns());
    boolean byRows = a.rows() <= a.columns();
    double[] unit = new double[byRows ? a.rows() : a.columns()];
    double[] line = new double[byRows ? a.columns() : a.rows()];
    for (int k = 0; k < unit.length; k++) {
      unit[k] = 1;
      if (byRows) {
        a.applyTransposed(unit, line);
      } else {
        a.apply(unit, line);
      }
      unit[k] = 0;
      for (int l = 0; l < line.length; l++) {
        dense.values()[byRows ? k * a.columns() + l : l * a.columns() + k] = line[l];
      }
      work.addGradients(0.5);
    }
    return dense;
  }

  /** Returns the rows with seeded errors in the last bit; the seed is not 0. */
  Rows perturbed(long seed) {
    return new Rows(matrix, columnNorms, seed);
  }

  double[] columnNorms() {
    return columnNorms;
  }

  int count() {
    return matrix.rows();
  }

  int width() {
    return matrix.columns();
  }

  void copy(int i, double[] result) {
    if (matrix instanceof SparseMatrix sparse) {
      Arrays.fill(result, 0);
      for (int k = sparse.rowStarts()[i]; k < sparse.rowStarts()[i + 1]; k++) {
        result[sparse.columnIndices()[k]] = entry(k);
      }
    } else {
      for (int j = 0; j < result.length; j++) {
        result[j] = entry(i * result.length + j);
      }
    }
  }

  double dot(int i, double[] x) {
    double sum = 0;
    if (matrix instanceof SparseMatrix sparse) {
      for (int k = sparse.rowStarts()[i]; k < sparse.rowStarts()[i + 1]; k++) {
        sum += entry(k) * x[sparse.columnIndices()[k]];
      }
    } else {
      for (int j = 0; j < x.length; j++) {
        sum += entry(i * x.length + j) * x[j];
      }
    }
    return sum;
  }

  double[] times(double[] x) {
    return Doubles.of(count(), i -> dot(i, x));
  }

  private double entry(int position) {
    double value = matrix.values()[position];
    if (perturbation == 0) {
      return value;
    }
    long hash = (position + (perturbation << 32)) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    return value + ((hash >> 63) | 1) * Doubles.EPSILON * value;
  }
}
