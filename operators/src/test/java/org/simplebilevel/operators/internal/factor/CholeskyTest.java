package org.simplebilevel.operators.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.internal.Doubles;

class CholeskyTest {
  private final Random random = new Random(2);

  private static double[] solve(double[][] a, double[] b) {
    double[][] lower = new double[a.length][];
    Arrays.setAll(lower, i -> Arrays.copyOf(a[i], i + 1));
    Cholesky factor = Cholesky.regularized(lower, Matrices.UNCOUNTED);
    return factor.solveTransposed(factor.solve(b.clone()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 65, 131, 250})
  void leavesADefiniteMatrixAsItIs(int n) {
    double[][] a = Matrices.gram(Matrices.normal(random, 2 * n, n));
    double[] b = Matrices.normal(random, n);
    Matrices.assertNear(solve(a, b), Matrices.solve(a, b), 1e-11);
  }

  @Test
  void raisesNoPivotThatIsOnlySmall() {
    Matrices.assertNear(
        solve(new double[][] {{1e40, 1}, {1, 2e-40}}, new double[] {2e20, 3e-20}),
        new double[] {1e-20, 1e20},
        1e-14);
  }

  @Test
  void solvesAConsistentSingularSystem() {
    double[][] a = Matrices.gram(Matrices.normal(random, 8, 20));
    double[] b = Matrices.times(a, Matrices.normal(random, 20));
    Matrices.assertNear(Matrices.times(a, solve(a, b)), b, 1e-8);
  }

  @Test
  void aWideGramMatrixAndItsFactorHaveTheSameBitsOnAnyNumberOfThreads() {
    double[][] a = Matrices.normal(random, 37, 701);
    double[] b = Matrices.normal(random, 701);
    double[][] solutions = new double[3][];
    for (int threads = 1; threads <= 3; threads++) {
      double[][] identity = LowerGram.zeros(701);
      IntStream.range(0, 701).forEach(i -> identity[i][i] = 1);
      LowerGram gram = new LowerGram(identity, a.length, threads, Matrices.UNCOUNTED);
      Stream.of(a).forEach(gram::add);
      Cholesky factor = Cholesky.regularized(gram.triangle(), threads, Matrices.UNCOUNTED);
      solutions[threads - 1] = factor.solveTransposed(factor.solve(b.clone()));
    }
    double[] image = Matrices.times(Matrices.gram(a), solutions[0]);
    Doubles.add(1, solutions[0], image);
    Matrices.assertNear(image, b, 1e-11);
    assertThat(solutions[1]).isEqualTo(solutions[0]).isEqualTo(solutions[2]);
  }
}
