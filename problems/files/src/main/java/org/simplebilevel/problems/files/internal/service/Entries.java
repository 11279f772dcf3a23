package org.simplebilevel.problems.files.internal.service;

import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/** The checks that hold for the numbers of every format. */
final class Entries {
  private Entries() {}

  static void check(Contents contents, ReadRequest request) {
    Matrix matrix = contents.table().matrix();
    boolean onlyTargets = request.purpose().wantsVector() && request.target().isPresent();
    if (matrix.rows() == 0 || (matrix.columns() == 0 && !onlyTargets)) {
      throw new InputException(
          "it is empty, with "
              + matrix.rows()
              + " rows and "
              + matrix.columns()
              + " columns to use; give at least one of each");
    }
    double[] values = matrix.values();
    int bad = firstBad(values, request);
    if (bad >= 0) {
      throw notFinite(place(matrix, bad), values[bad]);
    }
    double[] targets = contents.targets().orElse(new double[0]);
    bad = firstBad(targets, request);
    if (bad >= 0) {
      throw notFinite("the target of row " + (bad + 1), targets[bad]);
    }
  }

  private static int firstBad(double[] values, ReadRequest request) {
    boolean infinitiesAllowed = request.purpose() == Purpose.BOUNDS;
    boolean gapsAllowed = request.options().dropsMissing();
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])
          && !(Double.isNaN(values[k]) ? gapsAllowed : infinitiesAllowed)) {
        return k;
      }
    }
    return -1;
  }

  private static String place(Matrix matrix, int position) {
    int row = position / matrix.columns();
    int column = position % matrix.columns();
    if (matrix instanceof SparseMatrix sparse) {
      row = 0;
      while (sparse.rowStarts()[row + 1] <= position) {
        row++;
      }
      column = sparse.columnIndices()[position];
    }
    return "row " + (row + 1) + ", column " + (column + 1);
  }

  private static InputException notFinite(String place, double value) {
    return new InputException(
        place
            + " (counting from 1) is "
            + value
            + ", not a finite number; replace it, or remove the row"
            + (Double.isNaN(value) ? " (--drop-missing)" : ""));
  }
}
