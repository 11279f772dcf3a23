package org.simplebilevel.operators.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.linear.internal.VectorModule;

class RowUpdateTest {
  private final Random random = new Random(3);

  private static double[][] copy(double[][] rows) {
    return Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
  }

  private static void assertGives(
      double[][] start, Function<double[][], RowUpdate> update, double[][] expected)
      throws ReflectiveOperationException {
    double[][] inPairs = copy(start);
    update.apply(inPairs).addInPairs(1);
    for (int i = 0; i < start.length; i++) {
      Matrices.assertNear(inPairs[i], expected[i], 1e-13);
    }
    double[][] inTiles = copy(start);
    update.apply(inTiles).addInTiles(VectorModule.loops(), 3);
    assertThat(Arrays.deepEquals(inTiles, inPairs)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"1,1,0", "7,5,0", "50,3,49", "45,131,2", "97,18,33", "675,9,1"})
  void aTriangleGetsTheSameBitsInPairsAndInTiles(int side, int count, int corner)
      throws ReflectiveOperationException {
    double[][] lines = Matrices.normal(random, count, side);
    double[] factors = Matrices.normal(random, count);
    double[][] weighted = new double[count][];
    Arrays.setAll(weighted, k -> Doubles.times(factors[k], lines[k]));
    double[][] sum = Matrices.product(Matrices.transposed(weighted), lines);
    double[][] start = new double[side][];
    Arrays.setAll(start, i -> Matrices.normal(random, i + 1));
    double[][] expected = copy(start);
    for (int i = corner; i < side; i++) {
      for (int j = corner; j <= i; j++) {
        expected[i][j] += sum[i][j];
      }
    }
    assertGives(
        start,
        rows -> RowUpdate.outerProducts(lines, factors, count, rows, corner, true),
        expected);
  }

  @ParameterizedTest
  @CsvSource({"131,130,129", "73,43,661"})
  void soDoesARectangle(int height, int count, int width) throws ReflectiveOperationException {
    double[][] left = Matrices.normal(random, height, count);
    double[][] right = Matrices.normal(random, count, width);
    assertGives(
        new double[height][width],
        rows -> RowUpdate.product(left, right, rows),
        Matrices.product(left, right));
  }
}
