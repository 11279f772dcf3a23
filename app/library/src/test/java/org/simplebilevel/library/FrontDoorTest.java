package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Vectors;

/** The library as a program uses it. */
class FrontDoorTest {
  private static final double[][] A = {{1, 1, 0}, {0, 1, 1}};
  private static final double[] B = {3, 3};
  private static final double[] LEAST_NORM = {1, 2, 1};

  @Test
  void takesArraysAndDenseAndSparseEjmlMatrices() {
    DMatrixRMaj dense = new DMatrixRMaj(A);
    DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
    for (ProblemBuilder problem :
        List.of(
            Bilevel.problem(A, B),
            Bilevel.problem(dense, new DMatrixRMaj(B)),
            Bilevel.problem(sparse, B))) {
      Result result = problem.solver().solve();
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(result.solution()).containsExactly(LEAST_NORM, within(1e-12));
      assertThat(result.outerValue()).isCloseTo(3, within(1e-12));
    }
  }

  @Test
  void keepsNoneOfTheCallersArrays() {
    double[][] a = {{2}};
    double[] b = {6};
    ProblemBuilder problem = Bilevel.problem(a, b);
    a[0][0] = 100;
    b[0] = 100;
    assertThat(problem.solver().solve().solution())
        .containsExactly(new double[] {3}, within(1e-12));
  }

  @Test
  void thePenaltySparesTheIntercept() {
    Result result =
        Bilevel.problem(new double[][] {{-1}, {1}}, new double[] {-9, -5})
            .intercept()
            .penalty("l1(weight=1)")
            .solver()
            .solve();
    assertThat(result.solution()).containsExactly(new double[] {1.5, -7}, within(1e-12));
  }

  @Test
  void theOuterFunctionMayBeASum() {
    // On x1 + 2 x2 = 1, with h = ‖x‖²/2 + ‖x‖₁: the multiplier 3/4 leaves x1 at 0.
    Result result =
        Bilevel.problem(new double[][] {{1, 2}}, new double[] {1})
            .outer("l1 + squared-norm")
            .solver()
            .solve();
    assertThat(result.solution()).containsExactly(new double[] {0, 0.5}, within(1e-12));
    assertThat(result.specs()).containsEntry("outer", "squared-norm+l1(weight=1)");
  }

  @Test
  void assessesAnotherAlgorithmsPoint() {
    Solver solver = Bilevel.problem(A, B).solver().algorithm("ibig-sam").stop("iterations(50)");
    Result plain = solver.solve();
    double error = Vectors.distance(plain.solution(), LEAST_NORM) / Math.sqrt(6);
    assertThat(plain.accuracy()).isEqualTo(Accuracy.UNKNOWN);
    assertThat(solver.assess(plain.solution()).value()).isCloseTo(error, within(1e-12));
    assertThat(solver.assess().solve().accuracy().value()).isCloseTo(error, within(1e-12));
  }

  @Test
  void withoutEvidenceAPublishedMethodNeverConverges() {
    Solver solver =
        Bilevel.problem(A, B).solver().algorithm("big-sam").tolerance(0.01).maxIterations(2000);
    assertThat(solver.solve().status()).isEqualTo(Status.BUDGET);
    Result assessed = solver.assess().solve();
    assertThat(assessed.status()).isEqualTo(Status.CONVERGED);
    assertThat(Vectors.distance(assessed.solution(), LEAST_NORM)).isLessThan(0.01 * Math.sqrt(6));
  }

  @Test
  void refusesDataThatAreNotFinite() {
    assertThatThrownBy(() -> Bilevel.problem(new double[][] {{1, Double.NaN}}, new double[] {1}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("row 0, column 1");
  }

  @Test
  void solvesInParallelThreadsDoNotDisturbEachOther() throws Exception {
    BilevelProblem shared = Bilevel.problem("lasso(m=300, n=700)").build();
    List<Callable<double[]>> solves = new ArrayList<>();
    for (String algorithm :
        List.of("ibig-sam", "big-sam", "ibig-sam(alpha=5)", "multipliers", "bi-sg")) {
      solves.add(
          () ->
              Bilevel.solver(shared)
                  .algorithm(algorithm)
                  .stop("iterations(40)")
                  .solve()
                  .solution());
    }
    ExecutorService pool = Executors.newFixedThreadPool(solves.size());
    List<Future<double[]>> together = pool.invokeAll(solves);
    pool.shutdown();
    for (int k = 0; k < solves.size(); k++) {
      assertThat(together.get(k).get()).containsExactly(solves.get(k).call());
    }
  }
}
