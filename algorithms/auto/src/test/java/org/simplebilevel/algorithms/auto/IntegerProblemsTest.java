package org.simplebilevel.algorithms.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;

/** Exactly degenerate problems against exhaustive search. */
class IntegerProblemsTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 150);
  private static final double TOLERANCE = 1e-6;

  @Test
  void activeSetAgreesWithExhaustiveSearch() {
    assertThat(unsolvedBy(new ActiveSet(), PROBLEMS)).hasSizeLessThanOrEqualTo(PROBLEMS / 100);
  }

  @Test
  void multipliersAgreesWithExhaustiveSearch() {
    assertThat(unsolvedBy(new Multipliers(), PROBLEMS / 3)).hasSizeLessThanOrEqualTo(PROBLEMS / 15);
  }

  private static List<String> unsolvedBy(Algorithm algorithm, int count) {
    List<String> unsolved = new ArrayList<>();
    for (int seed = 0; seed < count; seed++) {
      IntegerProblem tiny = new IntegerProblem(seed);
      Iteration run = Runs.finish(algorithm, SolveRequest.of(tiny.problem()));
      if (run.accuracy().isWithin(TOLERANCE)) {
        assertThat(Runs.error(run.point(), tiny.solution()))
            .as("%s", tiny)
            .isLessThan(10 * TOLERANCE);
      } else {
        unsolved.add(tiny + " " + Runs.codes(run));
      }
    }
    return unsolved;
  }
}
