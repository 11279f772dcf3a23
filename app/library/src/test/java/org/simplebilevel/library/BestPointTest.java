package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Vectors;

/** A run that is cut short keeps what it has gained. Counters cut it, and no clock. */
class BestPointTest {
  private static Solver cancelledAfter(int polls, Solver solver) {
    AtomicInteger count = new AtomicInteger();
    return solver.cancelWhen(() -> count.incrementAndGet() > polls);
  }

  private static void assertGained(Result result, BilevelProblem problem, double share) {
    assertThat(result.innerValue())
        .as("after %d gradients", result.gradientEvaluations())
        .isLessThan(share * problem.innerValue(new double[problem.dimension()]));
    assertThat(result.accuracy().isWithin(result.tolerance())).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 1000, 3000})
  void anInterruptedDeblurringIsNotBlank(int polls) {
    BilevelProblem problem = Bilevel.problem("deblur(size=32)").build();
    Result result = cancelledAfter(polls, Bilevel.solver(problem)).solve();
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertGained(result, problem, 0.1);
  }

  @ParameterizedTest
  @CsvSource({"multipliers,1", "interior-point,5", "splitting,3"})
  void aRouteOutOfStepsReturnsItsProgress(String route, int steps) {
    BilevelProblem problem = Bilevel.problem("lasso(m=40, n=100)").build();
    Result result = Bilevel.solver(problem).algorithm(route).maxIterations(steps).solve();
    assertThat(result.status()).isEqualTo(Status.BUDGET);
    assertGained(result, problem, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "active-set", "multipliers", "interior-point", "splitting"})
  void whereverARunIsInterruptedItsPointIsNoWorseThanTheStart(String algorithm) {
    // The inner minimizers are the points of the orthant with x1 = 2 + x2 and x3 = 0.
    BilevelProblem problem =
        Bilevel.problem(new double[][] {{1, -1, 0}, {0, 0, 1}}, new double[] {2, -1})
            .penalty("nonnegative")
            .build();
    Status status = Status.INTERRUPTED;
    for (int polls = 0; status == Status.INTERRUPTED; polls += 1 + polls / 10) {
      Result result = cancelledAfter(polls, Bilevel.solver(problem).algorithm(algorithm)).solve();
      status = result.status();
      assertThat(result.innerValue()).as("after %d polls", polls).isLessThanOrEqualTo(2.5);
      assertThat(result.diagnoses())
          .extracting(Diagnosis::code)
          .isSubsetOf(status == Status.CONVERGED ? "many-inner-solutions" : "cancelled");
      double error = Vectors.distance(result.solution(), new double[] {2, 0, 0}) / 2;
      assertThat(result.accuracy().isWithin(error / 2) && error > 1e-15)
          .as("after %d polls", polls)
          .isFalse();
    }
    assertThat(status).isEqualTo(Status.CONVERGED);
  }
}
