package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Vectors;

/** Fits that are large enough for the solver to guess that they are exact. */
class WideFitsTest {
  private static final int ROWS = 50;
  private static final int UNKNOWNS = 500;

  private final Random random = new Random(7);
  private final double[][] a = new double[ROWS][];
  private final double[] b = new double[ROWS];

  /** The projection of A'y onto x >= 0 is the shortest such point with its image. */
  private double[] plantShortest() {
    Arrays.setAll(a, i -> random.doubles(UNKNOWNS, -1, 1).toArray());
    a[1] = a[0].clone();
    double[] x = new double[UNKNOWNS];
    for (double[] row : a) {
      double weight = random.nextGaussian();
      Arrays.setAll(x, j -> x[j] + weight * row[j]);
    }
    Arrays.setAll(x, j -> Math.max(0, x[j]));
    Arrays.setAll(b, i -> Vectors.dot(a[i], x));
    return x;
  }

  private Result solve() {
    return Bilevel.problem(a, b)
        .penalty("nonnegative")
        .solver()
        .algorithm("interior-point")
        .solve();
  }

  /** Two equal rows whose targets are moved apart keep the solution, but spoil the guess. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-13, 1e-10, 1e-7, 1e-4, 1})
  void findsTheSolutionWhetherOrNotTheFitIsExact(double disagreement) {
    double[] expected = plantShortest();
    b[0] += disagreement;
    b[1] -= disagreement;
    Result result = solve();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(Vectors.distance(result.solution(), expected))
        .isLessThan(1e-9 * Vectors.norm(expected));
  }

  @Test
  void aSecondSolveHasTheSameBits() {
    plantShortest();
    assertThat(solve().solution()).isEqualTo(solve().solution());
  }
}
