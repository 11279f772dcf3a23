package org.simplebilevel.operators.linear;

import org.simplebilevel.spi.SparseMatrix;

/** The products of a sparse matrix. They wait on memory, not arithmetic, so they are scalar. */
final class SparseRows extends RowProducts {
  private static final int LEAST_ENTRIES_A_THREAD = 15_000;

  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  SparseRows(SparseMatrix matrix, int threads) {
    super(
        matrix,
        split(
            matrix,
            i -> 1L + matrix.rowStarts()[i + 1] - matrix.rowStarts()[i],
            LEAST_ENTRIES_A_THREAD,
            threads,
            1));
    this.starts = matrix.rowStarts();
    this.indices = matrix.columnIndices();
    this.values = matrix.values();
  }

  @Override
  public String kernel() {
    return "sparse";
  }

  @Override
  double sweep(Pass pass, int from, int to, double[] sum, Registers registers) {
    double loss = 0;
    for (int i = from; i < to; i++) {
      double product = pass.multipliesRows() ? dot(starts[i], starts[i + 1], pass.input()) : 0;
      loss += pass.accept(i, product);
      if (pass.addsRows()) {
        add(starts[i], starts[i + 1], pass.weight(i, product), sum);
      }
    }
    return loss;
  }

  private double dot(int from, int to, double[] x) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k] * x[indices[k]];
    }
    return sum;
  }

  private void add(int from, int to, double weight, double[] sum) {
    for (int k = from; k < to; k++) {
      sum[indices[k]] += weight * values[k];
    }
  }
}
