package org.simplebilevel.algorithms.auto.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.linear.MatrixKernels;
import org.simplebilevel.operators.linear.internal.StoredColumns;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Threads;
import org.simplebilevel.spi.Vectors;

/** Sums that cancel to rounding, against exact arithmetic. */
class SumsTest {
  private final Random random = new Random(1);

  private double[] draw(int length) {
    return Doubles.of(length, j -> random.nextGaussian() * Math.pow(10, random.nextInt(-6, 6)));
  }

  private static BigDecimal dot(double[] a, double[] x) {
    return IntStream.range(0, a.length)
        .mapToObj(j -> new BigDecimal(a[j]).multiply(new BigDecimal(x[j])))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static LinearOperator stored(double[][] a, boolean sparse) {
    int n = a[0].length;
    return sparse
        ? LinearOperators.of(
            new SparseMatrix(
                a.length,
                n,
                IntStream.rangeClosed(0, a.length).map(i -> i * n).toArray(),
                IntStream.range(0, a.length * n).map(k -> k % n).toArray(),
                Stream.of(a).flatMapToDouble(DoubleStream::of).toArray()))
        : LinearOperators.of(a);
  }

  /** The large sizes take fused multiplications, and strips whose last one is short. */
  @ParameterizedTest
  @CsvSource({"7,30,false", "7,30,true", "260,400,false", "33,3079,false", "1031,101,false"})
  void haveTwiceTheDigits(int m, int n, boolean sparse) {
    double[][] a = IntStream.range(0, m).mapToObj(i -> draw(n)).toArray(double[][]::new);
    double[] x = draw(n);
    double[] remainder = Doubles.of(n, j -> x[j] * 1e-17 * random.nextGaussian());
    double[] first = Doubles.of(m, i -> -Vectors.dot(a[i], x));
    Sums product = new Sums(first);
    product.addProduct(stored(a, sparse), x, remainder, 0);
    Sums transposed = new Sums(first);
    transposed.addTransposedProduct(
        stored(CommonOps_DDRM.transpose(new DMatrixRMaj(a), null).get2DData(), sparse),
        x,
        Doubles.of(n, j -> Math.abs(x[j])),
        0);
    for (int i = 0; i < m; i++) {
      double size = Math.hypot(first[i], Vectors.norm(Doubles.times(a[i], x)));
      BigDecimal exact = dot(a[i], x).add(new BigDecimal(first[i]));
      assertThat(transposed.values()[i]).isCloseTo(exact.doubleValue(), within(1e-28 * size));
      assertThat(product.values()[i])
          .isCloseTo(exact.add(dot(a[i], remainder)).doubleValue(), within(1e-28 * size));
      assertThat(product.sizes()[i] / size).isBetween(0.99, 4.0);
      assertThat(transposed.sizes()[i] / size).isBetween(0.99, 4.0);
    }
  }

  /**
   * Row i holds the columns that leave the remainder i or i + 1, so each column has two entries.
   */
  @Test
  void haveTwiceTheDigitsWhereAWideMatrixIsCopiedByColumns() {
    int m = 5000;
    int n = 70 * m;
    int[] columns =
        IntStream.range(0, m)
            .flatMap(
                i ->
                    IntStream.range(0, 70)
                        .flatMap(k -> IntStream.of(k * m + i, k * m + (i + 1) % m).sorted()))
            .toArray();
    int[] starts = IntStream.rangeClosed(0, m).map(i -> 140 * i).toArray();
    SparseMatrix a = new SparseMatrix(m, n, starts, columns, draw(columns.length));
    double[] y = draw(3 + m);
    double[][] entries = new double[n][2];
    double[][] factors = new double[n][2];
    for (int k = 0; k < columns.length; k++) {
      int place = columns[k] % m == k / 140 ? 0 : 1;
      entries[columns[k]][place] = a.values()[k];
      factors[columns[k]][place] = y[3 + k / 140];
    }
    double[] first = Doubles.of(n, j -> -Vectors.dot(entries[j], factors[j]));
    LinearOperator operator = new MatrixKernels(new Threads(3)).operator(a);
    assertThat(operator.ability(StoredColumns.class).flatMap(own -> own.transposeOf(a)))
        .isPresent();

    Sums sums = new Sums(first);
    sums.addTransposedProduct(operator, y, Doubles.of(y.length, i -> Math.abs(y[i])), 3);

    double[] values = sums.values();
    double[] sizes = sums.sizes();
    for (int j = 0; j < n; j += 37) {
      double size = Math.hypot(first[j], Vectors.norm(Doubles.times(entries[j], factors[j])));
      BigDecimal exact = dot(entries[j], factors[j]).add(new BigDecimal(first[j]));
      assertThat(values[j]).isCloseTo(exact.doubleValue(), within(1e-28 * size));
      assertThat(sizes[j] / size).isBetween(0.99, 4.0);
    }
  }

  @Test
  void haveTheSameBitsOnAnyNumberOfThreads() {
    Matrix a = new DenseMatrix(263, 1103, draw(263 * 1103));
    double[] x = draw(a.columns());
    double[] y = draw(a.rows());
    IntFunction<double[][]> onThreads =
        count -> {
          LinearOperator operator = new MatrixKernels(new Threads(count)).operator(a);
          Sums product = new Sums(y);
          product.addProduct(operator, x, new double[x.length], 0);
          Sums transposed = new Sums(x);
          transposed.addTransposedProduct(operator, y, Doubles.filled(y.length, 1), 0);
          return new double[][] {
            product.values(), product.sizes(), transposed.values(), transposed.sizes()
          };
        };
    assertThat(onThreads.apply(3)).isDeepEqualTo(onThreads.apply(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void haveSizesWhoseSquaresAreOutOfRange(double unit) {
    Sums sums = new Sums(new double[] {unit});
    sums.addProduct(
        LinearOperators.of(new double[][] {{unit}}), new double[] {-1}, new double[1], 0);
    assertThat(sums.values()[0]).isZero();
    assertThat(sums.sizes()[0] / unit).isCloseTo(Math.sqrt(2), within(1e-12));
  }
}
