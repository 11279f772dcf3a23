package org.simplebilevel.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;

/** Seeded matrices, and their products by EJML. */
final class Samples {
  private Samples() {}

  /** A formula for an entry. */
  interface Entry {
    double at(int row, int column);
  }

  static double[] vector(int length, long seed) {
    return new SplittableRandom(seed).doubles(length, -1, 1).toArray();
  }

  static DenseMatrix random(int rows, int columns) {
    return new DenseMatrix(rows, columns, vector(rows * columns, 31L * rows + columns));
  }

  static DenseMatrix matrix(int rows, int columns, Entry entry) {
    double[] values = new double[rows * columns];
    Arrays.setAll(values, k -> entry.at(k / columns, k % columns));
    return new DenseMatrix(rows, columns, values);
  }

  static DenseMatrix banded(int rows, int columns, int lower, int upper) {
    DenseMatrix full = random(rows, columns);
    return matrix(rows, columns, (i, j) -> i - j <= lower && j - i <= upper ? full.get(i, j) : 0);
  }

  static DenseMatrix toeplitz(int rows, int columns, int lower, int upper) {
    double[] diagonals = vector(rows + columns, 5);
    return matrix(
        rows, columns, (i, j) -> i - j <= lower && j - i <= upper ? diagonals[rows + j - i] : 0);
  }

  static SparseMatrix sparse(int rows, int columns, double density) {
    SplittableRandom random = new SplittableRandom(rows);
    int[] places =
        IntStream.range(0, rows * columns).filter(k -> random.nextDouble() < density).toArray();
    int[] starts = new int[rows + 1];
    for (int place : places) {
      starts[place / columns + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] indices = Arrays.stream(places).map(k -> k % columns).toArray();
    return new SparseMatrix(rows, columns, starts, indices, vector(places.length, 3));
  }

  static DMatrixRMaj ejml(Matrix a) {
    return DMatrixRMaj.wrap(a.rows(), a.columns(), a.toDense().values());
  }

  static double[] times(Matrix a, double[] x) {
    return CommonOps_DDRM.mult(ejml(a), new DMatrixRMaj(x), null).data;
  }

  static double[] transposedTimes(Matrix a, double[] y) {
    return CommonOps_DDRM.multTransA(ejml(a), new DMatrixRMaj(y), null).data;
  }

  static double[] dirty(int length) {
    double[] result = new double[length];
    Arrays.fill(result, Double.NaN);
    return result;
  }

  static void assertClose(double[] actual, double[] expected, double relative) {
    assertThat(Vectors.distance(actual, expected))
        .isLessThanOrEqualTo(relative * Vectors.norm(expected));
  }
}
