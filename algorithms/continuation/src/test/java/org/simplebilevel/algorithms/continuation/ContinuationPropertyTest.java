package org.simplebilevel.algorithms.continuation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Stop;

/** Run with {@code -Dcontinuation.cases=400} for the long version, which prints its counts. */
class ContinuationPropertyTest {
  private static final Integer LONG_RUN = Integer.getInteger("continuation.cases");

  @ParameterizedTest
  @CsvSource({
    "1, 1e-6, 0.95",
    "10, 1e-6, 0.9",
    "10, 1e-3, 0.9",
    "10, 1e-9, 0",
    "1e2, 1e-6, 0",
    "1e3, 1e-6, 0",
    "1e4, 1e-6, 0",
    "1e4, 1e-3, 0",
    "1e6, 1e-6, 0",
    "1e7, 1e-6, 0",
    "1e8, 1e-6, 0"
  })
  void neverConvergesFarFromTheSolution(double condition, double tolerance, double leastShare) {
    int cases = LONG_RUN != null ? LONG_RUN : leastShare > 0 ? 40 : 12;
    Continuation method =
        LONG_RUN != null || leastShare > 0
            ? new Continuation()
            : new Continuation().withPatience(5000);
    int converged = 0;
    double worst = 0;
    for (int index = 0; index < cases; index++) {
      long seed = Double.doubleToLongBits(condition / tolerance) + index;
      PlantedProblem planted = new PlantedProblem(seed, condition);
      Outcome outcome =
          Outcome.of(
              method,
              SolveRequest.of(planted.problem).withStart(planted.start).withTolerance(tolerance));
      String name = "seed " + seed + ": " + planted;
      assertThat(planted.problem.penalty().value(outcome.run().point())).as(name).isFinite();
      if (outcome.converged()) {
        converged++;
        worst = Math.max(worst, outcome.errorFrom(planted.solution) / tolerance);
        assertThat(outcome.errorFrom(planted.solution)).as(name).isLessThan(100 * tolerance);
      } else {
        assertThat(outcome.run().finished().filter(Stop::isStalled)).as(name).isPresent();
        assertThat(outcome.codes()).as(name).isNotEmpty();
      }
    }
    if (LONG_RUN != null) {
      System.out.printf(
          Locale.ROOT,
          "condition %.0e, tolerance %.0e: %d of %d converged, at worst %.2g tolerances away%n",
          condition,
          tolerance,
          converged,
          cases,
          worst);
    }
    assertThat(converged).isGreaterThanOrEqualTo((int) (leastShare * cases));
  }
}
