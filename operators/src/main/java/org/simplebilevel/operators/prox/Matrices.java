package org.simplebilevel.operators.prox;

import org.ejml.data.DMatrixRMaj;
import org.ejml.interfaces.decomposition.DecompositionInterface;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;

/** For functions of a vector that holds a matrix row by row. */
final class Matrices {
  private Matrices() {}

  /** Returns the side of the square matrix that the unknowns fill. */
  static int side(Dimension dimension, String mend) {
    int side = (int) Math.round(Math.sqrt(dimension.size()));
    if (side * side != dimension.size()) {
      throw new InputException(dimension.size() + " unknowns do not fill a square matrix; " + mend);
    }
    return side;
  }

  /**
   * Decomposes x divided by its largest entry, which keeps EJML in range, and returns that entry.
   */
  static double decompose(
      DecompositionInterface<DMatrixRMaj> method, double[] x, DMatrixRMaj work) {
    double scale = Math.max(Norms.max(x), Double.MIN_NORMAL);
    for (int i = 0; i < x.length; i++) {
      work.data[i] = x[i] / scale;
    }
    if (!method.decompose(work)) {
      throw new IllegalStateException(
          "the decomposition of a "
              + work.numRows
              + " by "
              + work.numCols
              + " matrix did not converge");
    }
    return scale;
  }

  /** Adds {@code factor u v'}, where u and v are the given row of left and of right. */
  static void addOuterProduct(
      double factor, DMatrixRMaj left, DMatrixRMaj right, int row, double[] sum) {
    int columns = right.numCols;
    for (int i = 0; i < left.numCols; i++) {
      double u = left.unsafe_get(row, i);
      for (int j = 0; j < columns; j++) {
        sum[i * columns + j] += factor * (u * right.data[row * columns + j]);
      }
    }
  }
}
