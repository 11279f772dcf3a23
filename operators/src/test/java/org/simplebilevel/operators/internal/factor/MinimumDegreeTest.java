package org.simplebilevel.operators.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.internal.Doubles;

class MinimumDegreeTest {
  /** Eliminates the nodes of a full table, and counts the entries below the diagonal. */
  private static int entries(int[][] graph, int[] order) {
    int n = graph.length;
    boolean[][] joined = new boolean[n][n];
    IntStream.range(0, n).forEach(i -> IntStream.of(graph[i]).forEach(j -> joined[i][j] = true));
    boolean[] gone = new boolean[n];
    int count = 0;
    for (int pivot : order) {
      gone[pivot] = true;
      int[] around = Doubles.indices(n, j -> joined[pivot][j] && !gone[j]);
      count += around.length;
      IntStream.of(around).forEach(i -> IntStream.of(around).forEach(j -> joined[i][j] = true));
    }
    return count;
  }

  private static int[] order(int[][] graph) {
    MinimumDegree.Turn[] turns = new MinimumDegree.Turn[graph.length];
    Arrays.fill(turns, MinimumDegree.Turn.FREE);
    int[] order = MinimumDegree.of(graph, turns, 1e12, Matrices.UNCOUNTED).orElseThrow();
    assertThat(IntStream.of(order).sorted().toArray())
        .isEqualTo(IntStream.range(0, graph.length).toArray());
    return order;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 400})
  void aStarHasNoFill(int n) {
    int[][] star = new int[n][];
    Arrays.setAll(star, i -> i == 0 ? IntStream.range(1, n).toArray() : new int[] {0});
    assertThat(entries(star, order(star))).isEqualTo(n - 1);
  }

  @Test
  void aGridFillsFarLessThanItsBand() {
    int side = 30;
    int[][] grid = new int[side * side][];
    Arrays.setAll(
        grid,
        i ->
            Doubles.indices(
                grid.length,
                j -> Math.abs(i / side - j / side) + Math.abs(i % side - j % side) == 1));
    assertThat(entries(grid, order(grid))).isLessThan(side * side * side / 2);
  }
}
