package org.simplebilevel.algorithms.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.Box;
import org.simplebilevel.operators.prox.GroupLasso;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.NuclearNorm;
import org.simplebilevel.operators.prox.TotalVariation2d;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;

/** Levels that begin with primal-dual steps. Few enough entries are set to be recovered exactly. */
class LargeLevelsTest {
  private final Random random = new Random(7);

  private static BilevelProblem.Builder fitting(LinearOperator a, double[] x) {
    return BilevelProblem.builder(x.length)
        .loss(new LeastSquares(new Observations(a, Operators.times(a, x))));
  }

  private static Iteration solved(BilevelProblem.Builder problem) {
    Iteration run = new Splitting().start(SolveRequest.of(problem.build()));
    for (int step = 0; step < 5000 && run.finished().isEmpty(); step++) {
      run.step();
    }
    assertThat(run.accuracy().isWithin(1e-6)).as("%s", run.diagnoses()).isTrue();
    assertThat(run.accuracy().basis()).isEqualTo(Accuracy.Basis.OPTIMALITY_CONDITIONS);
    return run;
  }

  private static double[] assertRecovers(BilevelProblem.Builder problem, double[] x) {
    Iteration run = solved(problem);
    assertThat(Vectors.distance(run.point(), x) / Vectors.norm(x))
        .isLessThanOrEqualTo(run.accuracy().value())
        .isLessThan(1e-12);
    return run.point();
  }

  private LinearOperator gaussian(int rows, int columns) {
    return LinearOperators.of(
        new DenseMatrix(rows, columns, Doubles.of(rows * columns, k -> random.nextGaussian())));
  }

  private static GroupLasso groupsOf(int size, int unknowns) {
    return new GroupLasso(Optional.of(size), Optional.empty(), 1, new Dimension(unknowns));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1, 1e30})
  void recoversGroupsWithExactZerosInAnyUnits(double unit) {
    double[] x = Doubles.of(1000, j -> j < 40 ? unit * random.nextGaussian() : 0);
    double[] found =
        assertRecovers(fitting(gaussian(200, 1000), x).outer(null, groupsOf(5, 1000)), x);
    assertThat(Arrays.copyOfRange(found, 40, 1000)).containsOnly(0);
  }

  @Test
  void putsASparseSignalExactlyOnItsBounds() {
    double[] x = Doubles.of(600, j -> j < 8 ? 0.3 : j < 16 ? random.nextDouble(0.1, 0.2) : 0);
    Box box = new Box(Values.of(0), Values.of(0.3));
    double[] found =
        assertRecovers(fitting(gaussian(150, 600), x).penalty(box).outer(null, new L1Norm(1)), x);
    assertThat(Arrays.copyOf(found, 8)).containsOnly(0.3);
    assertThat(Arrays.copyOfRange(found, 16, 600)).containsOnly(0);
  }

  @Test
  void completesATallMatrixWithTheSameBitsEachTime() {
    double[] left = Doubles.of(120, i -> random.nextGaussian());
    double[] right = Doubles.of(80, i -> random.nextGaussian());
    double[] x =
        Doubles.of(
            2400, k -> left[k / 40] * right[k % 40] + left[60 + k / 40] * right[40 + k % 40]);
    LinearOperator seen =
        Operators.selection(Doubles.indices(2400, k -> random.nextDouble() < 0.6), i -> 1, 2400);
    BilevelProblem.Builder problem =
        fitting(seen, x).outer(null, new NuclearNorm(Optional.of(40), 1, new Dimension(2400)));
    assertThat(assertRecovers(problem, x)).isEqualTo(solved(problem).point());
  }

  @Test
  void recoversAnImageWhoseBlocksAreExactlyFlat() {
    double[] x = Doubles.of(900, k -> Math.hypot(k / 30 - 12, k % 30 - 16) < 7 ? 0.7 : 0.1);
    TotalVariation2d variation = new TotalVariation2d(Optional.of(30), 1, true, new Dimension(900));
    double[] found = assertRecovers(fitting(gaussian(300, 900), x).outer(null, variation), x);
    assertThat(DoubleStream.of(found).distinct()).hasSize(2);
  }

  @Test
  void passesOverASparseFitThatIsNoMinimizer() {
    // Each equation prefers its second group, though the first fits it with one entry.
    double[] row = {4, 0, 3, 4};
    Matrix a =
        new SparseMatrix(
            150,
            600,
            IntStream.rangeClosed(0, 150).map(i -> 4 * i).toArray(),
            IntStream.range(0, 600).toArray(),
            Doubles.of(600, k -> row[k % 4]));
    double[] sparse = Doubles.of(600, j -> j % 4 == 0 ? 6.25 : 0);
    assertThat(solved(fitting(LinearOperators.of(a), sparse).outer(null, groupsOf(2, 600))).point())
        .containsExactly(Doubles.of(600, j -> j % 4 < 2 ? 0 : row[j % 4]), within(1e-9));
  }
}
