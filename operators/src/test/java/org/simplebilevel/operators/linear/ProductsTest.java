package org.simplebilevel.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.simplebilevel.operators.linear.Samples.assertClose;
import static org.simplebilevel.operators.linear.Samples.dirty;
import static org.simplebilevel.operators.linear.Samples.vector;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.simplebilevel.operators.linear.internal.Residuals;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.RowLoss;

class ProductsTest {
  /** A loss that is not quadratic and differs from row to row. */
  static final RowLoss SOFT =
      new RowLoss() {
        @Override
        public double value(int row, double z) {
          return Math.sqrt(1 + row + z * z);
        }

        @Override
        public double slope(int row, double z) {
          return z / value(row, z);
        }

        @Override
        public double curvature(int row, double z) {
          return (1 + row) / Math.pow(value(row, z), 3);
        }

        @Override
        public double maxCurvature() {
          return 1;
        }
      };

  static Stream<Products> oneOfEachKind() {
    return Stream.of(
        Structure.productsOf(Samples.random(5, 7), 2),
        Structure.productsOf(Samples.random(403, 401), 2),
        Structure.productsOf(Samples.toeplitz(900, 1000, 600, 500), 2),
        Structure.productsOf(Samples.random(9001, 4), 2),
        Structure.productsOf(Samples.sparse(500, 400, 0.2), 2),
        Structure.productsOf(Samples.sparse(50, 17_000, 0.2), 2),
        new SparseColumns(Samples.sparse(50, 17_000, 0.2), 2),
        new EjmlProducts(Samples.random(33, 47)));
  }

  @Test
  void denseProductsAgreeWithEjmlAtAwkwardSizes() {
    int[] sizes = {1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 65, 257};
    for (int rows : sizes) {
      for (int columns : sizes) {
        DenseMatrix a = Samples.random(rows, columns);
        assertAgrees(new DenseRows(a, Band.full(a), 1), a);
        assertAgrees(new PlainRows(a, 1), a);
        assertAgrees(new EjmlProducts(a), a);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,70001",
    "5,40011",
    "9,30011",
    "250001,1",
    "50011,5",
    "50011,6",
    "501,503",
    "3,1279"
  })
  void anyThreadCountAgreesWithEjml(int rows, int columns) {
    DenseMatrix a = Samples.random(rows, columns);
    for (int threads : new int[] {1, 2, 3, 64}) {
      assertAgrees(new MatrixOperator(a, threads), a);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "300,300,299,0",
    "257,515,40,91",
    "701,259,30,100",
    "513,513,0,60",
    "260,900,10,200",
    "1201,1100,500,300"
  })
  void bandsAndConstantDiagonalsAgreeWithEjml(int rows, int columns, int lower, int upper) {
    for (int threads = 1; threads <= 3; threads++) {
      DenseMatrix banded = Samples.banded(rows, columns, lower, upper);
      assertThat(Band.of(banded)).isEqualTo(new Band(lower, upper));
      assertAgrees(new MatrixOperator(banded, threads), banded);
      DenseMatrix toeplitz = Samples.toeplitz(rows, columns, lower, upper);
      assertAgrees(new MatrixOperator(toeplitz, threads), toeplitz);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "7,9,0", "40,30,0.05", "601,307,0.3", "3,40001,0.5", "61,16411,0.25"})
  void sparseProductsAgreeWithEjml(int rows, int columns, double density) {
    SparseMatrix a = Samples.sparse(rows, columns, density);
    assertAgrees(new MatrixOperator(a, 1), a);
    assertAgrees(new MatrixOperator(a, 3), a);
    assertAgrees(new SparseColumns(a, 1), a);
    assertAgrees(new SparseColumns(a, 3), a);
  }

  @Test
  void structureIsFoundOnlyWhereItIsExact() {
    DenseMatrix toeplitz = Samples.toeplitz(701, 640, 700, 639);
    assertThat(new MatrixOperator(toeplitz, 2).kernel()).isEqualTo("vector, Toeplitz");
    assertAgrees(new MatrixOperator(toeplitz, 2), toeplitz);
    double[] nudged = toeplitz.values().clone();
    nudged[nudged.length - 1] = Math.nextUp(nudged[nudged.length - 1]);
    assertThat(new MatrixOperator(new DenseMatrix(701, 640, nudged), 2).kernel())
        .isEqualTo("vector");
    assertThat(new MatrixOperator(Samples.banded(300, 300, 40, 40), 2).kernel())
        .isEqualTo("vector, banded");
    assertThat(new MatrixOperator(Samples.banded(300, 300, 1, 1), 2).kernel()).isEqualTo("sparse");
  }

  @Test
  void theFallbackSaysThatItRan() {
    System.setProperty("bilevel.kernel", "ejml");
    try {
      assertThat(new MatrixOperator(Samples.random(2, 3), 2).kernel()).isEqualTo("ejml");
      assertThat(new MatrixOperator(Samples.random(200, 300), 2).kernel()).isEqualTo("ejml");
    } finally {
      System.clearProperty("bilevel.kernel");
    }
  }

  @Test
  void aMatrixWithoutRowsHasAZeroGradient() {
    double[] result = dirty(3);
    MatrixOperator empty = new MatrixOperator(DenseMatrix.zeros(0, 3), 2);
    assertThat(empty.lossGradient(SOFT, new double[3], result)).isZero();
    assertThat(result).containsOnly(0);
  }

  @Test
  void arraysOfTheWrongLengthAreRefused() {
    LinearOperator a = LinearOperators.of(Samples.random(2, 3));
    assertThatThrownBy(() -> a.apply(new double[4], new double[2]))
        .hasMessageContaining("takes 3 entries and gives 2");
  }

  @ParameterizedTest
  @MethodSource("oneOfEachKind")
  void sharingAnOperatorChangesNoBit(Products a) {
    List<double[]> alone = IntStream.range(0, 4).mapToObj(seed -> gradient(a, seed)).toList();
    IntStream.range(0, 400)
        .parallel()
        .forEach(k -> assertThat(Arrays.equals(gradient(a, k % 4), alone.get(k % 4))).isTrue());
  }

  @ParameterizedTest
  @MethodSource("oneOfEachKind")
  void aGradientAllocatesNothing(Products a) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] x = vector(a.columns(), 1);
    double[] result = new double[x.length];
    // The warm-up allocates a little, at a time of its own choosing.
    long least = Long.MAX_VALUE;
    for (int attempt = 0; attempt < 200 && least > 0; attempt++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int k = 0; k < 20; k++) {
        a.lossGradient(SOFT, x, result);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void aLossThatThrowsReachesTheCallerAndDoesNoHarm() {
    Products a = Structure.productsOf(Samples.random(400, 500), 2);
    double[] before = gradient(a, 1);
    RowLoss tooShort = new Residuals(new double[399]);
    for (int k = 0; k < 20; k++) {
      assertThatThrownBy(() -> a.lossGradient(tooShort, new double[500], new double[500]))
          .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    }
    assertThat(gradient(a, 1)).isEqualTo(before);
  }

  private static double[] gradient(Products a, long seed) {
    double[] result = dirty(a.columns());
    a.lossGradient(SOFT, vector(a.columns(), seed), result);
    return result;
  }

  private static <T extends LinearOperator & FusedGradient> void assertAgrees(
      T operator, Matrix a) {
    double[] x = vector(a.columns(), 1);
    double[] image = Samples.times(a, x);
    double[] result = dirty(a.rows());
    operator.apply(x, result);
    assertClose(result, image, 1e-12);

    double[] y = vector(a.rows(), 2);
    result = dirty(a.columns());
    operator.applyTransposed(y, result);
    assertClose(result, Samples.transposedTimes(a, y), 1e-12);

    double value = IntStream.range(0, y.length).mapToDouble(i -> SOFT.value(i, image[i])).sum();
    Arrays.setAll(y, i -> SOFT.slope(i, image[i]));
    result = dirty(a.columns());
    assertThat(operator.lossGradient(SOFT, x, result)).isCloseTo(value, withinPercentage(1e-10));
    assertClose(result, Samples.transposedTimes(a, y), 1e-12);
  }
}
