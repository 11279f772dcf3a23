package org.simplebilevel.operators.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

class PivotedQrTest {
  private final Random random = new Random(1);

  private static PivotedQr of(double[][] columns, PivotedQr.Pivoting pivoting) {
    return new PivotedQr(
        columns,
        pivoting,
        PivotedQr.roundingOf(columns[0].length, columns.length),
        Matrices.UNCOUNTED);
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "9,5,5", "5,9,5", "12,10,4", "70,90,33", "201,180,170"})
  void revealsTheRankAndRebuildsEachColumnInAnyUnits(int rows, int width, int rank) {
    double[][] columns = Matrices.ofRank(random, width, rows, rank);
    Arrays.setAll(columns, j -> Doubles.times(Math.pow(10, random.nextInt(-40, 40)), columns[j]));
    PivotedQr qr = of(columns, PivotedQr.Pivoting.BY_SHARE);
    assertThat(qr.rank()).isEqualTo(rank);
    assertThat(qr.dependent()).hasSize(width - rank);
    for (int j = 0; j < width; j++) {
      double[] column = Arrays.copyOf(qr.columns[j], rows);
      qr.rotateBack(column);
      Matrices.assertNear(column, columns[j], 1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource(PivotedQr.Pivoting.class)
  void hasOrthogonalReflectors(PivotedQr.Pivoting pivoting) {
    PivotedQr qr = of(Matrices.normal(random, 6, 11), pivoting);
    double[] y = Matrices.normal(random, 11);
    double[] turned = y.clone();
    qr.rotate(turned);
    assertThat(Vectors.norm(turned)).isCloseTo(Vectors.norm(y), within(1e-13));
    qr.rotateBack(turned);
    Matrices.assertNear(turned, y, 1e-14);
  }

  @ParameterizedTest
  @EnumSource(PivotedQr.Pivoting.class)
  void solvesLeastSquaresAndLeastNorm(PivotedQr.Pivoting pivoting) {
    double[][] columns = Matrices.normal(random, 6, 11);
    double[][] inverse = Matrices.pseudoinverse(columns);
    PivotedQr qr = of(columns, pivoting);
    double[] b = Matrices.normal(random, 11);
    double[] fit = Matrices.times(Matrices.transposed(inverse), b);
    qr.rotate(b);
    qr.solve(b);
    Matrices.assertNear(Arrays.copyOf(b, 6), Doubles.pick(fit, qr.pivots), 1e-12);

    double[] c = Matrices.normal(random, 6);
    double[] least = Arrays.copyOf(Doubles.pick(c, qr.pivots), 11);
    qr.solveTransposed(least);
    qr.rotateBack(least);
    Matrices.assertNear(least, Matrices.times(inverse, c), 1e-12);
  }

  @Test
  void keepsAFaintColumnAndDropsOneOfZeros() {
    PivotedQr qr =
        of(new double[][] {{1, 0, 0}, {0, 0, 0}, {1, 1e-11, 0}}, PivotedQr.Pivoting.BY_SHARE);
    assertThat(qr.dependent()).containsExactly(1);
    // The singular values are √2 and 1e-11 / √2.
    assertThat(qr.condition()).isBetween(2e10, 2e12);
  }

  /** The edges of a connected graph leave only the constant vector free. */
  @Test
  void revealsTheRankOfSparseRowsAndRebuildsThem() {
    int nodes = 150;
    Row[] edges = new Row[2 * nodes];
    for (int i = 0; i < edges.length; i++) {
      int node = 1 + i % (nodes - 1);
      double weight = random.nextDouble(0.1, 10);
      edges[i] = new Row(new int[] {random.nextInt(node), node}, new double[] {weight, -weight});
    }
    double rounding = PivotedQr.roundingOf(edges.length, nodes);
    PivotedQr qr =
        new PivotedQr(edges, nodes, PivotedQr.Pivoting.BY_SHARE, rounding, Matrices.UNCOUNTED);
    assertThat(qr.rank()).isEqualTo(nodes - 1);
    double[][] columns = Matrices.transposed(Matrices.dense(edges, nodes));
    for (int j = 0; j < nodes; j++) {
      double[] column = Arrays.copyOf(qr.columns[j], edges.length);
      qr.rotateBack(column);
      Matrices.assertNear(column, columns[j], 1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource({"3,0", "9,4", "31,40", "170,150"})
  void findsTheCoefficientsOfTheDependentColumns(int rank, int others) {
    double[][] columns = Matrices.normal(random, rank + others, rank);
    PivotedQr qr = of(columns, PivotedQr.Pivoting.BY_SIZE);
    double[][] pivots =
        Matrices.transposed(
            Arrays.stream(qr.pivots).mapToObj(j -> columns[j]).toArray(double[][]::new));
    int[] dependent = qr.dependent();
    double[][] coefficients = qr.coefficientsOf(dependent);
    assertThat(coefficients.length).isEqualTo(others);
    for (int l = 0; l < others; l++) {
      Matrices.assertNear(Matrices.times(pivots, coefficients[l]), columns[dependent[l]], 1e-12);
    }
  }
}
