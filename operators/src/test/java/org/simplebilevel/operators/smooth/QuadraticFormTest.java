package org.simplebilevel.operators.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.operators.Samples.assertNear;
import static org.simplebilevel.operators.Samples.assertRefused;
import static org.simplebilevel.operators.Samples.gradient;
import static org.simplebilevel.operators.Samples.vector;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

class QuadraticFormTest {
  private static QuadraticForm form(Matrix q) {
    return new QuadraticForm(
        LinearOperators.of(q), new Dimension(q.columns()), LinearOperators::of);
  }

  private static Matrix dense(double[]... rows) {
    return DenseMatrix.of(rows);
  }

  /** Returns shift I plus a cycle's adjacency at this reach, whose eigenvalues span [-2, 2]. */
  private static Matrix cycle(int n, int reach, double shift) {
    int[] columns =
        IntStream.range(0, n)
            .flatMap(i -> IntStream.of(i, (i + reach) % n, (i + n - reach) % n).sorted())
            .toArray();
    double[] values =
        IntStream.range(0, 3 * n).mapToDouble(k -> columns[k] == k / 3 ? shift : 1).toArray();
    return new SparseMatrix(
        n, n, IntStream.rangeClosed(0, n).map(i -> 3 * i).toArray(), columns, values);
  }

  /** Returns shift I + 11', whose least eigenvalue is the shift, far above Gershgorin's bound. */
  private static Matrix ones(int n, double shift) {
    return new DenseMatrix(
        n,
        n,
        IntStream.range(0, n * n).mapToDouble(k -> k % (n + 1) == 0 ? 1 + shift : 1).toArray());
  }

  @Test
  void matchesItsFormulaAndEigenvalues() {
    QuadraticForm f = form(dense(vector(5, 2), vector(2, 2)));
    assertThat(f.value(vector(1, 2))).isEqualTo(10.5);
    assertNear(gradient(f, 1, 2), 9, 6);
    assertThat(f.lipschitz().orElseThrow()).isCloseTo(6, within(1e-6));
    assertThat(f.strongConvexity()).isBetween(1 - 1e-12, 1.0);
  }

  @Test
  void neverOverstatesItsStrongConvexity() {
    for (int n : new int[] {30, 420}) {
      assertThat(form(ones(n, 0)).strongConvexity()).isZero();
      assertThat(form(ones(n, 0.25)).strongConvexity()).isBetween(0.24, 0.25);
    }
    assertThat(form(cycle(1000, 1, 2.5)).strongConvexity()).isBetween(0.499, 0.5);
    assertThat(form(cycle(6000, 2250, 2.5)).strongConvexity()).isBetween(0.499, 0.5);
    assertThat(form(dense(vector(1e-30, 0), vector(0, 1))).strongConvexity()).isEqualTo(1e-30);
    assertThat(form(dense(vector(0, 0), vector(0, 0))).strongConvexity()).isZero();
  }

  @Test
  void refusesAMatrixThatIsNotSemidefinite() {
    for (Matrix q :
        List.of(
            ones(30, -0.01),
            ones(420, -0.01),
            cycle(1000, 1, 1.99),
            cycle(6000, 2250, 1.99),
            dense(vector(1, 0), vector(0, -1e-30)))) {
      assertRefused(() -> form(q), "positive semidefinite");
    }
  }

  @Test
  void removesRoundingButRefusesRealAsymmetry() {
    double[] nearly = {2, 1 + 1e-9, 1 - 1e-9, 2};
    for (Matrix q :
        List.of(
            new DenseMatrix(2, 2, nearly),
            new SparseMatrix(2, 2, new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, nearly))) {
      assertNear(gradient(form(q), 1, 0), 2, 1);
    }
    assertRefused(() -> form(dense(vector(2, 1), vector(0, 2))), "symmetric", "(1, 2)");
    assertRefused(() -> form(dense(vector(2, 1))), "square");
  }
}
