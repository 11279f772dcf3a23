package org.simplebilevel.library.planted;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.internal.BuiltIn;
import org.simplebilevel.operators.loss.HingeLoss;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.rule.ProxSum;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.IterativeProx;

/** Checks the planted problems themselves, with no solver. */
class GeneratorTest {
  private static final List<PlantedProblem> SLICE =
      IntStream.range(0, Integer.getInteger("generated", PlantedProblemsTest.SLICE))
          .mapToObj(Mode.TAME::problem)
          .toList();

  private static Set<Class<?>> usedAt(Function<PlantedProblem, Piece> level) {
    return SLICE.stream()
        .flatMap(planted -> level.apply(planted).level.used().stream())
        .collect(Collectors.toSet());
  }

  @Test
  void theSliceHasEveryFunctionAndRuleAtBothLevels() {
    for (Set<Class<?>> used : List.of(usedAt(p -> p.penalty), usedAt(p -> p.outer.whole))) {
      assertThat(used)
          .containsAll(BuiltIn.beside(L1Norm.class))
          .containsAll(BuiltIn.beside(SquaredNorm.class))
          .containsAll(BuiltIn.beside(HingeLoss.class))
          .containsAll(BuiltIn.beside(ProxSum.class));
    }
  }

  @Test
  void theSliceHasEveryKindOfData() {
    assertThat(SLICE.stream().flatMap(planted -> planted.features.stream()).distinct())
        .contains(
            "dense",
            "sparse",
            "matrix_free",
            "intercept",
            "offsets",
            "duplicates",
            "huge",
            "tiny",
            "mixed",
            "weights",
            "third-level",
            "exact-fit");
    assertThat(SLICE).anyMatch(planted -> planted.solution.length >= 100);
    assertThat(
            SLICE.stream()
                .filter(p -> p.features.containsAll(Set.of("h-matters", "sloped")))
                .count())
        .isGreaterThan(SLICE.size() / 10);
  }

  @Test
  void aSeedGivesOneProblem() {
    assertThat(Mode.TAME.problem(7).description).isEqualTo(SLICE.get(7).description);
  }

  @Test
  void plantedSlopesAreSubgradients() {
    for (PlantedProblem planted : SLICE) {
      assertSubgradient(planted, planted.penalty.prox, planted.penalty.slope);
      if (planted.outer.prox != null) {
        assertSubgradient(planted, planted.outer.prox.prox, planted.outer.prox.slope);
      }
      if (planted.outer.smooth != null) {
        double[] gradient = new double[planted.solution.length];
        planted.outer.smooth.smooth.gradient(planted.solution, gradient);
        assertThat(Vectors.distance(gradient, planted.outer.smooth.slope))
            .as(planted.description)
            .isLessThan(1e-10 * (planted.outer.weight + Vectors.norm(gradient)));
      }
    }
  }

  /** Near x, a polyhedral function's prox along the slope is the projection onto the face. */
  @Test
  void plantedNormalsPointOutOfTheFace() {
    for (PlantedProblem planted : SLICE) {
      Piece g = planted.penalty;
      if (g.polyhedral
          && g.prox.ability(IterativeProx.class).isEmpty()
          && g.bends.isEmpty()
          && Doubles.max(g.slope) > 0
          && !planted.recipe.mixed
          && !planted.recipe.offsets) {
        double size = Doubles.size(planted.solution);
        double step = 1e3 * size / Doubles.max(g.slope);
        double[] moved =
            Doubles.plus(Doubles.plus(planted.solution, step, g.slope), 1e-3 * size, g.normal);
        g.prox.prox(moved, step, moved);
        assertThat(planted.errorOf(moved)).as(planted.description).isLessThan(1e-8);
      }
    }
  }

  @Test
  void theLossBalancesThePenalty() {
    for (PlantedProblem planted : SLICE) {
      if (!planted.features.contains("offsets")) {
        double[] gradient = new double[planted.solution.length];
        planted.problem.loss().gradient(planted.solution, gradient);
        double[] miss =
            Doubles.of(
                gradient.length,
                j -> (gradient[j] + planted.penalty.slope[j]) * planted.recipe.units[j]);
        assertThat(Doubles.max(miss) / Math.pow(planted.recipe.dataUnit, 2))
            .as(planted.description)
            .isLessThan(planted.recipe.tiny ? 1e-7 : 1e-10);
      }
    }
  }

  private static void assertSubgradient(PlantedProblem planted, ProxOperator f, double[] slope) {
    boolean iterative = f.ability(IterativeProx.class).isPresent();
    if (iterative && (planted.recipe.mixed || planted.recipe.offsets || slope.length > 14)) {
      return;
    }
    double step = Doubles.size(planted.recipe.x) / Doubles.size(slope);
    double[] moved = Doubles.plus(planted.solution, step, slope);
    f.prox(moved, step, moved);
    assertThat(planted.errorOf(moved)).as(planted.description).isLessThan(iterative ? 1e-6 : 1e-11);
  }
}
