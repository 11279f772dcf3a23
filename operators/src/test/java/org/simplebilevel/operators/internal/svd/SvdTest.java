package org.simplebilevel.operators.internal.svd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Vectors;

/** Matrices are built from their singular values, with reflections as their bases. */
class SvdTest {
  private static double[][] basis(int size, long seed) {
    Random random = new Random(seed);
    double[][] axes = new double[size][size];
    IntStream.range(0, size).forEach(i -> axes[i][i] = 1);
    for (int round = 0; round < 5; round++) {
      double[] mirror = Doubles.of(size, i -> random.nextGaussian());
      for (double[] axis : axes) {
        Doubles.add(-2 * Vectors.dot(mirror, axis) / Vectors.dot(mirror, mirror), mirror, axis);
      }
    }
    return axes;
  }

  private static double[] composed(int count, double[] values, double[][] left, double[][] right) {
    int columns = right[0].length;
    return Doubles.of(
        left[0].length * columns,
        at ->
            IntStream.range(0, count)
                .mapToDouble(k -> values[k] * left[k][at / columns] * right[k][at % columns])
                .sum());
  }

  private static void assertOrthonormal(double[][] axes) {
    for (int k = 0; k < axes.length; k++) {
      for (int l = 0; l <= k; l++) {
        assertThat(Vectors.dot(axes[k], axes[l])).isCloseTo(k == l ? 1 : 0, within(1e-14));
      }
    }
  }

  private static void assertDecomposes(int rows, int columns, double[] matrix, Svd svd) {
    assertThat(svd.decompose(matrix)).isTrue();
    double[] again = composed(Math.min(rows, columns), svd.values(), svd.left(), svd.right());
    assertThat(Vectors.distance(again, matrix)).isLessThanOrEqualTo(1e-14 * Vectors.norm(matrix));
    assertOrthonormal(svd.left());
    assertOrthonormal(svd.right());
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "1,5,1", "6,1,1e200", "2,2,1e-200", "7,12,1", "12,7,1", "45,40,1"})
  void findsTiedFallingAndVanishingValues(int rows, int columns, double unit) {
    int count = Math.min(rows, columns);
    for (IntToDoubleFunction spectrum :
        List.<IntToDoubleFunction>of(
            k -> 1, k -> Math.pow(0.1, k), k -> k < 2 ? 3 - k : 0, k -> 0)) {
      double[] values = Doubles.times(unit, Doubles.of(count, spectrum));
      double[] matrix = composed(count, values, basis(rows, 1), basis(columns, 2));
      for (Svd.Wanted wanted : Svd.Wanted.values()) {
        Svd svd = new Svd(rows, columns, wanted);
        assertThat(svd.decompose(matrix)).isTrue();
        assertThat(svd.values()).containsExactly(values, within(1e-14 * unit));
        if (wanted != Svd.Wanted.NONE) {
          assertDecomposes(rows, columns, matrix, svd);
        }
      }
    }
  }

  @Test
  void takesZerosAndMixedUnitsAnywhere() {
    Random random = new Random(3);
    for (int trial = 0; trial < 3000; trial++) {
      int rows = random.nextInt(1, 7);
      int columns = random.nextInt(1, 7);
      int spread = trial % 2 * 300 + 1;
      double[] matrix =
          Doubles.of(
              rows * columns,
              k -> random.nextInt(-2, 3) / 2 * Math.pow(10, -random.nextInt(spread)));
      assertDecomposes(rows, columns, matrix, new Svd(rows, columns, Svd.Wanted.ALL));
    }
  }

  @Test
  void refusesWhatIsNotFinite() {
    assertThat(new Svd(1, 2, Svd.Wanted.NONE).decompose(new double[] {1, Double.NaN})).isFalse();
    double[] matrix = Doubles.filled(400, Double.POSITIVE_INFINITY);
    assertThat(new LeadingSvd(20, 20, flops -> {}).find(matrix, 1, 20)).isEqualTo(-1);
  }

  @Test
  void leadingValuesFollowARankThatRisesAndFalls() {
    LeadingSvd svd = new LeadingSvd(60, 45, flops -> {});
    for (int rank : new int[] {0, 2, 9, 30, 3}) {
      double[] values = Doubles.of(45, k -> k < rank ? 50 - k : 1);
      double[][] left = basis(60, rank);
      double[][] right = basis(45, rank + 1);
      double[] matrix = composed(45, values, left, right);
      for (int call = 0; call < 5; call++) {
        svd.find(matrix, 2, 45);
      }
      assertThat(svd.find(matrix, 2, 45)).isEqualTo(rank);
      assertThat(composed(rank, svd.values(), svd.left(), svd.right()))
          .containsExactly(composed(rank, values, left, right), within(1e-11));
    }
  }

  @Test
  void theTangentPartDropsOnlyWhatIsAcrossBothBases() {
    double[][] left = basis(5, 1);
    double[][] right = basis(4, 2);
    double[][] shifted = {right[1], right[2], right[0], right[3]};
    double[] matrix = composed(4, new double[] {1, 2, 3, 4}, left, shifted);
    new LowRankForm(5, 4).keepTangent(2, left, right, matrix);
    assertThat(matrix)
        .containsExactly(composed(3, new double[] {1, 2, 3}, left, shifted), within(1e-14));
  }
}
