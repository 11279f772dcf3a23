package org.simplebilevel.operators.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.operators.internal.Doubles;

class SparseLdlTest {
  private final Random random = new Random(3);

  private static Optional<SparseLdl> of(Row[] rows, int n, double mostFlops) {
    MinimumDegree.Turn[] turns = new MinimumDegree.Turn[n + rows.length];
    Arrays.fill(turns, MinimumDegree.Turn.FREE);
    return SparseLdl.of(rows, turns, mostFlops, Matrices.UNCOUNTED);
  }

  @ParameterizedTest
  @CsvSource({"1,0", "5,3", "60,40", "40,120", "200,600"})
  void agreesWithADenseSolveEachTimeItFactorizes(int n, int m) {
    Row[] rows = Matrices.rows(random, n, IntStream.range(0, m).map(i -> i % 5));
    SparseLdl ldl = of(rows, n, 1e12).orElseThrow();
    assertThat(ldl.denseWidth()).isGreaterThanOrEqualTo(n < 200 ? 0 : 50);
    for (int round = 0; round < 2; round++) {
      double[] diagonal = random.doubles(n, 0.1, 2).toArray();
      double[] compliances = random.doubles(m, 0.1, 2).toArray();
      double[] b = Matrices.normal(random, n + m);
      ldl.factor(
          rows,
          Doubles.of(n + m, k -> k < n ? diagonal[k] : -compliances[k - n]),
          LowerGram.zeros(ldl.denseWidth()),
          1,
          Matrices.UNCOUNTED);
      Matrices.assertNear(
          ldl.solve(b), Matrices.solve(Matrices.saddle(rows, diagonal, compliances), b), 1e-11);
      assertThat(DoubleStream.of(ldl.pivots()).filter(pivot -> pivot < 0).count()).isEqualTo(m);
    }
  }

  @Test
  void aTreeHasNoFill() {
    Row[] edges =
        IntStream.range(1, 500)
            .mapToObj(j -> new Row(new int[] {random.nextInt(j), j}, new double[] {1, -1}))
            .toArray(Row[]::new);
    assertThat(of(edges, 500, 1e12).orElseThrow().entries()).isEqualTo(2 * 499);
  }

  @Test
  void refusesAFactorThatCostsTooMuch() {
    Row[] rows = Matrices.rows(random, 100, IntStream.range(0, 100).map(i -> 20));
    assertThat(of(rows, 100, 1000)).isEmpty();
  }
}
