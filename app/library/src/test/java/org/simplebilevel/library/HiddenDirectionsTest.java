package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Vectors;

/** Data on which gradient steps come to rest far from the solution. */
class HiddenDirectionsTest {
  private static final double[] TARGETS = {1, 2, 3};

  private static ProblemBuilder timestamps(double first, double spacing) {
    return Bilevel.problem(
            new double[][] {{first}, {first + spacing}, {first + 2 * spacing}}, TARGETS)
        .intercept();
  }

  private static void assertRightOrUnconverged(Result result, double... solution) {
    double error = Vectors.distance(result.solution(), solution) / Vectors.norm(solution);
    assertThat(result.status() != Status.CONVERGED || error < 1e-4).as("%s", result).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1.7e9, 60", "1.7e9, 1", "1.7e12, 8.64e7", "1e17, 1e16"})
  void aTimestampBesideAnInterceptIsNeverWronglyConverged(double first, double spacing) {
    for (String penalty : List.of("zero", "l1-ball(10)", "l2-ball(10)")) {
      for (String loss : List.of("least-squares", "huber")) {
        Solver solver = timestamps(first, spacing).loss(loss).penalty(penalty).solver();
        assertRightOrUnconverged(
            solver.algorithm("continuation").maxIterations(3000).solve(),
            1 / spacing,
            1 - first / spacing);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e-9, 1e-10, 1e-11, 1e-12})
  void nearlyEqualColumnsAreNeverWronglyConverged(double gap) {
    double[][] a = {{1, 1}, {0, gap}};
    for (double misfit : new double[] {1e-5, 1e-3}) {
      Result result =
          Bilevel.problem(a, new double[] {1, misfit})
              .solver()
              .algorithm("continuation")
              .maxIterations(3000)
              .solve();
      assertRightOrUnconverged(result, 1 - misfit / gap, misfit / gap);
    }
  }

  @Test
  void aUniqueInnerSolutionIsFoundWhateverTheOuterFunction() {
    Result result = timestamps(1.7e9, 60).outer("l2-norm").solver().solve();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertRightOrUnconverged(result, 1 / 60.0, 1 - 1.7e9 / 60);
  }

  @Test
  void otherwiseTheOuterFunctionStillChooses() {
    Result result =
        Bilevel.problem(new double[][] {{1, 2}}, new double[] {3})
            .outer("max-norm")
            .solver()
            .solve();
    assertThat(result.details()).containsEntry("method", "continuation");
    assertThat(result.solution()).containsExactly(new double[] {1, 1}, within(1e-5));
  }
}
