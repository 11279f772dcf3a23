package org.simplebilevel.operators.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.operators.internal.Doubles;

class SaddleSystemTest {
  private final Random random = new Random(4);

  /** Few long rows are eliminated on their own side, and many on that of the variables. */
  @ParameterizedTest
  @CsvSource({"120,0,0", "120,60,0", "200,0,4", "200,30,4", "200,400,6", "20,0,150", "20,30,150"})
  void agreesWithADenseSolve(int n, int shortRows, int longRows) {
    int m = shortRows + longRows;
    Row[] rows =
        Matrices.rows(random, n, IntStream.range(0, m).map(i -> i < shortRows ? i % 4 : n - i % 3));
    SaddleSystem system = SaddleSystem.of(rows, n, 1e12, Matrices.UNCOUNTED).orElseThrow();
    assertThat(system.entries() < n * n).as("on the side of the rows").isEqualTo(longRows < n);
    for (double regularization : new double[] {1, 1e-3}) {
      double[] compliances = random.doubles(m, 0.01, 2).toArray();
      double[] b = Matrices.normal(random, n + m);
      system.factor(rows, compliances, regularization, Matrices.UNCOUNTED);
      Matrices.assertNear(
          system.solve(b),
          Matrices.solve(Matrices.saddle(rows, Doubles.filled(n, regularization), compliances), b),
          1e-9);
      double[] exact = random.doubles(m).toArray();
      Matrices.assertNear(
          system.times(b, exact),
          Matrices.times(Matrices.saddle(rows, new double[n], exact), b),
          1e-14);
    }
  }

  @Test
  void refusesAFactorThatCostsTooMuch() {
    Row[] rows = Matrices.rows(random, 100, IntStream.range(0, 100).map(i -> 100));
    assertThat(SaddleSystem.of(rows, 100, 1000, Matrices.UNCOUNTED)).isEmpty();
  }

  /** Rows as in an l1-ball: each variable of the long rows has a partner, and one row sums all. */
  @ParameterizedTest
  @CsvSource({"30", "400"})
  void keepsVariablesOutOfTheDenseBlockAndFollowsChangingCompliances(int longRows) {
    int half = 90;
    List<Row> all = new ArrayList<>();
    all.addAll(
        List.of(Matrices.rows(random, half, IntStream.range(0, longRows).map(i -> half - i % 2))));
    all.addAll(List.of(Matrices.rows(random, 2 * half, IntStream.of(2 * half))));
    for (int j = 0; j < half; j++) {
      all.add(new Row(new int[] {j, half + j}, new double[] {-1, 1}));
    }
    Row[] rows = all.toArray(Row[]::new);
    SaddleSystem system = SaddleSystem.of(rows, 2 * half, 1e12, Matrices.UNCOUNTED).orElseThrow();
    assertThat(system.cost()).isLessThan(1.5 * longRows * half * half / 4);
    double[] compliances = random.doubles(rows.length, 0.01, 2).toArray();
    for (int changed : new int[] {0, 0, 10, 10, 20, 5, rows.length, 0}) {
      compliances = compliances.clone();
      System.arraycopy(random.doubles(changed, 0.01, 2).toArray(), 0, compliances, 0, changed);
      double[] b = Matrices.normal(random, 2 * half + rows.length);
      system.factor(rows, compliances, 0.1, Matrices.UNCOUNTED);
      Matrices.assertNear(
          system.solve(b),
          Matrices.solve(Matrices.saddle(rows, Doubles.filled(2 * half, 0.1), compliances), b),
          1e-9);
    }
  }
}
