package org.simplebilevel.operators.linear;

import org.simplebilevel.operators.linear.RowProducts.Pass;

/** A pass's work on a fixed number of rows at a time. */
interface RowGroupWork {
  /**
   * Does the work on the rows {@code first + r * gap} for r from {@code skipped} up to {@code end},
   * and returns their losses. The group's other rows are read, but only fill it up.
   */
  double handle(Pass pass, int first, int gap, int skipped, int end);

  /** Handles a range of rows in groups of neighbours, in a matrix with {@code rows} rows. */
  default double handleNeighbours(Pass pass, int from, int to, int height, int rows) {
    double loss = 0;
    if (rows < height) {
      for (int row = from; row < to; row++) {
        loss += handle(pass, row, 0, 0, 1);
      }
      return loss;
    }
    for (int row = from; row < to; row += height) {
      int first = Math.min(row, rows - height);
      loss += handle(pass, first, 1, row - first, Math.min(height, to - first));
    }
    return loss;
  }
}
