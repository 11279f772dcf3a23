package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.SparseMatrix;

/** One matrix in each form that an operator can take. */
final class Operators {
  private Operators() {}

  static LinearOperator of(double[][] rows, String storage) {
    return switch (storage) {
      case "dense" -> LinearOperators.of(rows);
      case "sparse" -> LinearOperators.of(sparse(DenseMatrix.of(rows)));
      default -> new MatrixFree(LinearOperators.of(rows));
    };
  }

  private static SparseMatrix sparse(DenseMatrix dense) {
    int[] kept = Doubles.indices(dense.values().length, k -> dense.values()[k] != 0);
    int[] starts = new int[dense.rows() + 1];
    IntStream.of(kept).forEach(k -> starts[k / dense.columns() + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    return new SparseMatrix(
        dense.rows(),
        dense.columns(),
        starts,
        IntStream.of(kept).map(k -> k % dense.columns()).toArray(),
        Doubles.pick(dense.values(), kept));
  }

  private record MatrixFree(LinearOperator hidden) implements LinearOperator {
    @Override
    public int rows() {
      return hidden.rows();
    }

    @Override
    public int columns() {
      return hidden.columns();
    }

    @Override
    public void apply(double[] x, double[] result) {
      hidden.apply(x, result);
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      hidden.applyTransposed(y, result);
    }
  }
}
