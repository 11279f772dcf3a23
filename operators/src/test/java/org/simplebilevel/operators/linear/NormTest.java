package org.simplebilevel.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;

class NormTest {
  @ParameterizedTest
  @CsvSource({"1,1", "1,9", "9,1", "30,70", "120,120", "6000,23"})
  void matchesTheSingularValueDecompositionInAnyUnits(int rows, int columns) {
    DenseMatrix a = Samples.random(rows, columns);
    double expected = NormOps_DDRM.inducedP2(Samples.ejml(a));
    for (double unit : new double[] {1, 1e-200, 1e-90, 1e90, 1e200}) {
      DenseMatrix scaled = Samples.matrix(rows, columns, (i, j) -> unit * a.get(i, j));
      assertThat(norm(scaled) / unit).isCloseTo(expected, withinPercentage(5e-6));
    }
  }

  @Test
  void handlesMatricesThatDefeatSimpleStarts() {
    assertThat(norm(DenseMatrix.of(new double[][] {{1, -1}})))
        .isCloseTo(Math.sqrt(2), within(1e-12));
    assertThat(norm(DenseMatrix.zeros(3, 4))).isZero();
    assertThat(norm(Samples.matrix(50, 50, (i, j) -> i == j ? 3 : 0))).isCloseTo(3, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-5, 1e-6})
  void separatesTwoCloseSingularValues(double gap) {
    double[] diagonal = {1 - gap, 0.1, 1, 0.2, 1 - gap, 1 - gap};
    assertThat(norm(Samples.matrix(6, 6, (i, j) -> i == j ? diagonal[i] : 0)))
        .isCloseTo(1, within(5e-8));
  }

  @Test
  void findsTheEdgeOfADenseClusterWithoutAStoredMatrix() {
    int n = 5000;
    LinearOperator differences =
        new LinearOperator() {
          @Override
          public int rows() {
            return n - 1;
          }

          @Override
          public int columns() {
            return n;
          }

          @Override
          public void apply(double[] x, double[] result) {
            Arrays.setAll(result, i -> x[i + 1] - x[i]);
          }

          @Override
          public void applyTransposed(double[] y, double[] result) {
            Arrays.setAll(result, j -> (j > 0 ? y[j - 1] : 0) - (j < n - 1 ? y[j] : 0));
          }
        };
    assertThat(LinearOperators.norm(differences))
        .isCloseTo(2 * Math.cos(Math.PI / (2 * n)), within(1e-7));
  }

  private static double norm(Matrix matrix) {
    return LinearOperators.norm(LinearOperators.of(matrix));
  }
}
