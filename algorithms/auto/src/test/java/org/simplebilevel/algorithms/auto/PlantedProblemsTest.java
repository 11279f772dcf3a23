package org.simplebilevel.algorithms.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;

/** Problems built backwards from their solutions. {@code -Dproblems=4000} gives a long run. */
class PlantedProblemsTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 300);
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 0);

  @Test
  void autoSolvesProblemsWithConditionUpToAMillion() {
    Tally tally = tally("auto", new Auto(), PROBLEMS, 6, true);
    assertThat(tally.wrong).isEmpty();
    assertThat(tally.unsolved).hasSizeLessThanOrEqualTo(tally.counted / 100);
  }

  @Test
  void autoIsRightOrSaysSoWhereRoundingDecidesTheSolution() {
    assertThat(tally("auto, wild", new Auto(), PROBLEMS, 11, false).wrong).isEmpty();
  }

  @Test
  void multipliersSolvesWellConditionedProblems() {
    Tally tally = tally("multipliers", new Multipliers(), PROBLEMS / 4, 1, true);
    assertThat(tally.wrong).isEmpty();
    assertThat(tally.unsolved).hasSizeLessThanOrEqualTo(tally.counted / 4);
  }

  @Test
  void multipliersIsRightOrSaysSoOnIllConditionedProblems() {
    assertThat(tally("multipliers, wild", new Multipliers(), PROBLEMS / 10, 11, false).wrong)
        .isEmpty();
  }

  private static final class Tally {
    final List<String> wrong = new ArrayList<>();
    final List<String> unsolved = new ArrayList<>();
    int counted;
    double worst;
  }

  private static Tally tally(
      String name, Algorithm algorithm, int count, int digits, boolean tame) {
    Tally tally = new Tally();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
      PlantedProblem planted = new PlantedProblem(seed, digits, tame);
      double tolerance = planted.condition < 1e3 && seed % 2 == 0 ? 1e-8 : 1e-6;
      Iteration run =
          Runs.finish(
              algorithm,
              SolveRequest.of(planted.problem).withStart(planted.start).withTolerance(tolerance));
      double error = planted.errorOf(run.point());
      String outcome =
          planted.description
              + ": error "
              + (float) error
              + ", "
              + (float) run.accuracy().value()
              + " "
              + Runs.codes(run);
      boolean counts = !tame || planted.condition <= 1e6;
      tally.counted += counts ? 1 : 0;
      if (run.accuracy().isWithin(tolerance)) {
        tally.worst = Math.max(tally.worst, error / tolerance);
        if (!(error <= 100 * tolerance)) {
          tally.wrong.add(outcome);
        }
      } else if (counts) {
        tally.unsolved.add(outcome);
      }
    }
    if (System.getProperty("problems") != null) {
      System.out.printf(
          "%s: %d of %d converged; the worst was %.2g tolerances away%n",
          name, tally.counted - tally.unsolved.size(), tally.counted, tally.worst);
    }
    return tally;
  }
}
