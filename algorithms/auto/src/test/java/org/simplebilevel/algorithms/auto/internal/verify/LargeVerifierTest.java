package org.simplebilevel.algorithms.auto.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;

/**
 * The checks that take only products, or a sparse factor. Solutions are built from their slopes.
 */
class LargeVerifierTest {
  /** Row i has these entries from column 3i on, so it shares one column with the next. */
  private static final double[] STENCIL = {1, 2, -4, 1};

  /** Returns just enough rows for a large level; one without entries counts as denser. */
  private static int rows(boolean stored) {
    return stored ? 16_000 : 1700;
  }

  private static LinearOperator chain(boolean stored) {
    int m = rows(stored);
    int[] columns = IntStream.range(0, 4 * m).map(k -> k / 4 * 3 + k % 4).toArray();
    return operator(
        new SparseMatrix(
            m,
            3 * m + 1,
            IntStream.rangeClosed(0, m).map(i -> 4 * i).toArray(),
            columns,
            Doubles.of(4 * m, k -> STENCIL[k % 4])),
        stored);
  }

  private static LinearOperator operator(Matrix matrix, boolean stored) {
    LinearOperator a = LinearOperators.of(matrix);
    return stored
        ? a
        : new LinearOperator() {
          @Override
          public int rows() {
            return a.rows();
          }

          @Override
          public int columns() {
            return a.columns();
          }

          @Override
          public void apply(double[] x, double[] result) {
            a.apply(x, result);
          }

          @Override
          public void applyTransposed(double[] y, double[] result) {
            a.applyTransposed(y, result);
          }
        };
  }

  private static BilevelProblem.Builder fitting(LinearOperator a, double[] x) {
    return Solved.squares(a, Operators.times(a, x));
  }

  private static double[] joined(double[]... parts) {
    return Stream.of(parts).flatMapToDouble(DoubleStream::of).toArray();
  }

  private static double[] signed(int length) {
    Random random = new Random(1);
    return Doubles.of(length, i -> (random.nextBoolean() ? 1 : -1) * random.nextDouble(1, 2));
  }

  private static Solved leastNorm(boolean stored) {
    LinearOperator a = chain(stored);
    double[] x = Operators.transposedTimes(a, Doubles.times(-1, signed(a.rows())));
    return new Solved(
        "least norm, stored " + stored,
        fitting(a, x),
        x,
        new double[a.rows()],
        joined(signed(a.rows()), x));
  }

  private static Solved nonnegative(boolean stored) {
    LinearOperator a = chain(stored);
    double[] free = Operators.transposedTimes(a, Doubles.times(-1, signed(a.rows())));
    double[] x = Doubles.of(a.columns(), j -> Math.max(0, free[j]));
    return new Solved(
        "nonnegative, stored " + stored,
        fitting(a, x).penalty(new Nonnegative()),
        x,
        new double[a.rows() + a.columns()],
        joined(signed(a.rows()), Doubles.minus(free, x), x));
  }

  private static Solved pursuit(boolean stored) {
    LinearOperator a = chain(stored);
    double[] sizes = signed(a.rows());
    double[] x = Doubles.of(a.columns(), j -> j % 3 == 2 ? sizes[j / 3] : 0);
    double[] y = Doubles.of(a.rows(), i -> Math.signum(sizes[i]) / 4);
    return new Solved(
        "basis pursuit, stored " + stored,
        fitting(a, x).outer(null, new L1Norm(1)),
        x,
        new double[a.rows()],
        joined(y, Operators.transposedTimes(a, Doubles.times(-1, y))));
  }

  static Stream<Solved> problems() {
    return Stream.of(true, false)
        .flatMap(stored -> Stream.of(leastNorm(stored), nonnegative(stored), pursuit(stored)));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void acceptsTheSolution(Solved problem) {
    assertThat(Verifier.isLarge(problem.model.first())).isTrue();
    for (Verifier.Effort effort : Verifier.Effort.values()) {
      boolean curved = problem.model.lastModulus() > 0;
      boolean applies =
          switch (effort) {
            case QUICK -> curved;
            case RIGID -> !curved;
            case USUAL, THOROUGH -> true;
          };
      Accuracy accuracy = problem.check(problem.solution, problem.slopes, effort);
      assertThat(accuracy.isWithin(Solved.TOLERANCE))
          .as("%s: %s", effort, accuracy)
          .isEqualTo(applies);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void rejectsAMoveOfTenTolerances(Solved problem) {
    double[] alongTheFit = Arrays.copyOf(Solved.of(0, 2, 1), problem.solution.length);
    double[] acrossBounds =
        Doubles.of(problem.solution.length, j -> problem.solution[j] > 0 ? 0 : -1);
    for (double[] direction : List.of(alongTheFit, acrossBounds, problem.solution)) {
      problem.assertRejects(problem.moved(direction, 10), problem.slopes);
    }
  }

  /** The first two rows differ by a faint multiple of the second unknown; the others are apart. */
  @ParameterizedTest
  @CsvSource({"true,1e-5", "true,1e-8", "true,1e-11", "false,1e-5", "false,1e-8", "false,1e-11"})
  void rejectsAMoveAlongAFaintSingularDirection(boolean stored, double faint) {
    int m = rows(stored) * 3 / 2;
    double[] values = Doubles.of(2 * m, k -> k == 3 ? 1 + faint : k < 4 ? 1 : 1 + k % 7);
    int[] columns = IntStream.range(0, 2 * m).map(k -> k < 2 ? k : k - 2).toArray();
    LinearOperator a =
        operator(
            new SparseMatrix(
                m,
                2 * m - 2,
                IntStream.rangeClosed(0, m).map(i -> 2 * i).toArray(),
                columns,
                values),
            stored);
    double[] y = Doubles.of(m, i -> i < 2 ? -100 : -0.1);
    // This point is the solution if the faint direction is taken for flat.
    double[] blind = Operators.transposedTimes(a, Doubles.times(-1, y));
    double[] x = blind.clone();
    double move = 10 * Solved.TOLERANCE * Vectors.norm(x) / Math.sqrt(2);
    x[0] += move;
    x[1] -= move;
    Solved problem = new Solved("faint", fitting(a, x), x, new double[m], joined(y, blind));
    assertThat(Verifier.isLarge(problem.model.first())).isTrue();
    problem.assertRejects(blind, problem.slopes);
  }
}
