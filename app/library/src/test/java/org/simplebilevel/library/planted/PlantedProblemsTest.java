package org.simplebilevel.library.planted;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems built backwards from their solutions. {@code -Dproblems=100000} gives a long run. */
class PlantedProblemsTest {
  static final int SLICE = 600;
  private static final int LONG_RUN = 50_000;
  private static final int PROBLEMS = Integer.getInteger("problems", SLICE);
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 0);

  private static PlantedRun run(Mode mode, String algorithm, int count) {
    PlantedRun run = new PlantedRun(mode, algorithm, FIRST_SEED, count, failure -> {});
    if (System.getProperty("problems") != null) {
      System.out.println(algorithm + ", " + mode + ": " + run.summary());
    }
    assertThat(run.faults).isEmpty();
    return run;
  }

  @Test
  void autoSolvesProblemsWithConditionUpToAMillion() {
    PlantedRun run = run(Mode.TAME, "auto", PROBLEMS);
    double percent = run.counted / 100.0;
    // The rate holds for a long run. A slice is a sample of it, and gets two standard deviations.
    double sampling = PROBLEMS < LONG_RUN ? 2 * Math.sqrt(percent) : 0;
    assertThat(run.unsolved).hasSizeLessThanOrEqualTo((int) (percent + sampling));
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "11386, a tilted face blocks a free direction",
    "32067, a tilted face passes a slope to a tied bound",
    "47066, a face fixes every variable",
    "507275, rounding raises the rank of whole numbers",
    "785905, only a tilt holds an unknown",
    "101769, a faint row of a cell passes for flat",
    "120029, large multipliers hide a slope",
    "141476, a direction barely moves the straight rows",
    "155125, cancelling multipliers hide a slope",
    "149366, an overshoot spares an unknown in small units",
    "222175, cancelling multipliers hide the sign of another",
    "207019, noise in the intercept makes classes look separable",
    "206005, an ill-conditioned witness makes h look infeasible",
    "312781, free directions only touch a ball",
    "1063723, a point lies at the end of the gap where a ball is touched",
    "62665, a line nearly touches a ball",
    "62664, a faint norm passes for none",
    "31028, a point whose loss overflows makes h look unbounded",
    "11917, a remote point makes h look unbounded",
    "117260, faces without a point make h look infeasible",
    "11184, a projection would leave the zeros of a simplex",
    "137715, a projection on equations would leave the bounds",
    "11302, a kink is held through a helper variable"
  })
  void autoAvoidsATrap(long seed, String trap) {
    assertThat(new PlantedRun(Mode.TAME, "auto", seed, 1, failure -> {}).faults).as(trap).isEmpty();
  }

  @Test
  void autoIsRightOrSaysSoWhereRoundingDecidesTheSolution() {
    run(Mode.WILD, "auto", PROBLEMS / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"active-set", "multipliers", "interior-point", "splitting"})
  void aNamedRouteSolvesTheWellConditionedProblemsThatItTakes(String route) {
    PlantedRun run = run(Mode.EASY, route, PROBLEMS / 3);
    assertThat(run.counted).isPositive();
    assertThat(run.unsolved).hasSizeLessThanOrEqualTo(run.counted / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"active-set", "multipliers", "interior-point", "splitting"})
  void aNamedRouteIsRightOrSaysSoOnIllConditionedProblems(String route) {
    run(Mode.WILD, route, PROBLEMS / 20);
  }
}
