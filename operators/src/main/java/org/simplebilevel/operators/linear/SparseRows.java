package org.simplebilevel.operators.linear;

import java.util.Arrays;
import org.simplebilevel.spi.SparseMatrix;

/** The products of a sparse matrix. They wait on memory, not arithmetic, so they are scalar. */
final class SparseRows extends RowProducts {
  private static final int LEAST_ENTRIES_A_THREAD = 15_000;

  /** Shorter vectors are close at hand in the cache however they are laid out. */
  private static final int LEAST_PAIRED_COLUMNS = 1 << 14;

  /**
   * Threads share x but not its pairs, which beyond this crowd each other out of the last cache.
   */
  private static final int MOST_PAIRED_COLUMNS = 1 << 17;

  /** With fewer entries in a column, pairing x with the sum costs more than it saves. */
  private static final int LEAST_PAIRED_DEPTH = 4;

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
  Sweep newSweep() {
    return new SparseSweep();
  }

  private final class SparseSweep implements Sweep {
    /** Each entry of x, followed by that of the sum. */
    private double[] pairs = {};

    @Override
    public double run(Pass pass, int from, int to, double[] sum) {
      if (pass.loss() != null
          && columns() >= LEAST_PAIRED_COLUMNS
          && columns() <= MOST_PAIRED_COLUMNS
          && (starts[to] - starts[from]) / LEAST_PAIRED_DEPTH >= columns()) {
        return pairedGradient(pass, from, to, sum);
      }
      if (pass.addsRows()) {
        Arrays.fill(sum, 0);
      }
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

    /** Reading x fetches the cache lines that the sum needs next, which halves the misses. */
    private double pairedGradient(Pass pass, int from, int to, double[] sum) {
      if (pairs.length == 0) {
        pairs = new double[2 * sum.length];
      }
      double[] both = pairs;
      double[] x = pass.input();
      for (int j = 0; j < sum.length; j++) {
        both[2 * j] = x[j];
        both[2 * j + 1] = 0;
      }
      double loss = 0;
      for (int i = from; i < to; i++) {
        double product = dotPaired(starts[i], starts[i + 1], both);
        loss += pass.accept(i, product);
        addPaired(starts[i], starts[i + 1], pass.weight(i, product), both);
      }
      for (int j = 0; j < sum.length; j++) {
        sum[j] = both[2 * j + 1];
      }
      return loss;
    }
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

  private double dotPaired(int from, int to, double[] pairs) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k] * pairs[2 * indices[k]];
    }
    return sum;
  }

  private void addPaired(int from, int to, double weight, double[] pairs) {
    for (int k = from; k < to; k++) {
      pairs[2 * indices[k] + 1] += weight * values[k];
    }
  }
}
