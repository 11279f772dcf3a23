package org.simplebilevel.algorithms.auto.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.prox.GroupLasso;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/** Each equation has two groups of two unknowns to itself, so the solutions are known. */
class RigidBoundTest {
  private static final int ROWS = 150;

  /** The equations are {@code 3a + 4b + rival c = 25}, and a fourth unknown is in none. */
  private static Solved groups(double rival, double[] each, double multiplier) {
    double[] row = {3, 4, rival, 0};
    Matrix a =
        new SparseMatrix(
            ROWS,
            4 * ROWS,
            IntStream.rangeClosed(0, ROWS).map(i -> 4 * i).toArray(),
            IntStream.range(0, 4 * ROWS).toArray(),
            Doubles.of(4 * ROWS, k -> row[k % 4]));
    // A second equation, 4a = 3b, fixes the direction within the first group.
    Matrix turn =
        new SparseMatrix(
            ROWS,
            4 * ROWS,
            IntStream.rangeClosed(0, ROWS).map(i -> 2 * i).toArray(),
            IntStream.range(0, 2 * ROWS).map(k -> k / 2 * 4 + k % 2).toArray(),
            Doubles.of(2 * ROWS, k -> k % 2 == 0 ? 4 : -3));
    LinearOperator both = Operators.stack(List.of(Operators.of(a), Operators.of(turn)), 4 * ROWS);
    GroupLasso outer = new GroupLasso(Optional.of(2), Optional.empty(), 1, new Dimension(4 * ROWS));
    return new Solved(
        "groups",
        Solved.squares(both, Doubles.of(2 * ROWS, i -> i < ROWS ? 25 : 0)).outer(null, outer),
        Doubles.of(4 * ROWS, j -> each[j % 4]),
        new double[2 * ROWS],
        Doubles.of(
            6 * ROWS,
            r -> r < ROWS ? -multiplier : r < 2 * ROWS ? 0 : multiplier * row[(r - 2 * ROWS) % 4]));
  }

  private static boolean accepts(Solved problem, double[] point) {
    return problem.check(point, problem.slopes, Verifier.Effort.RIGID).isWithin(Solved.TOLERANCE);
  }

  @Test
  void acceptsTheSolutionAndNoMoveOfIt() {
    Solved problem = groups(2, Solved.of(3, 4, 0, 0), 0.2);
    assertThat(accepts(problem, problem.solution)).isTrue();
    for (double[] move : List.of(Solved.of(4, -3), Solved.of(-6, -8, 25), Solved.of(0, 0, 0, 1))) {
      assertThat(accepts(problem, problem.moved(Arrays.copyOf(move, 4 * ROWS), 10))).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {5 + 1e-9, 5.001, 8})
  void rejectsAnExactFitThatAnotherGroupBeats(double rival) {
    Solved problem = groups(rival, Solved.of(3, 4, 0, 0), 0.2);
    assertThat(accepts(problem, problem.solution)).isFalse();
  }

  @Test
  void rejectsSlopesThatAreWithinTheirKinksOnlyBecauseTheyDoNotBalance() {
    Solved problem = groups(5.001, Solved.of(3, 4, 0, 0), 0.2);
    double[] slopes = problem.slopes.get(1);
    IntStream.range(0, ROWS).forEach(i -> slopes[2 * ROWS + 4 * i + 2] = 0.999);
    assertThat(accepts(problem, problem.solution)).isFalse();
  }

  @Test
  void leavesATieToTheOtherChecks() {
    Solved problem = groups(5, Solved.of(3, 4, 0, 0), 0.2);
    assertThat(accepts(problem, problem.solution)).isFalse();
  }
}
