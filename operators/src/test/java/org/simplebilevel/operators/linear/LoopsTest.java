package org.simplebilevel.operators.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.operators.linear.Samples.vector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoopsTest {
  private static final int LANES = Processor.LANES;
  private static final double[] A = vector(9000, 1);
  private static final double[] X = vector(1100, 2);

  @ParameterizedTest
  @CsvSource({"0,1", "3,2", "5,17", "1,65"})
  void vectorAndScalarLoopsGiveTheSameBits(int from, int pairs)
      throws ReflectiveOperationException {
    int to = from + 2 * LANES * pairs;
    assertThat(everyResult(VectorModule.loops(), from, to))
        .isDeepEqualTo(everyResult(new ScalarLoops(), from, to));
  }

  @Test
  void theSwitchToCompiledVectorLoopsChangesNoBit() throws InterruptedException {
    double[][] before = everyResult(new ScalarLoops(), 3, 3 + 80 * LANES);
    for (WarmUp warmUp : List.of(WarmUp.ROWS, WarmUp.VECTORS, WarmUp.TILES)) {
      for (int wait = 0; wait < 500 && warmUp.loopsFor(1L << 40) instanceof ScalarLoops; wait++) {
        Thread.sleep(10);
      }
      assertThat(everyResult(warmUp.loopsFor(0), 3, 3 + 80 * LANES)).isDeepEqualTo(before);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e12})
  void simdWorksOnExactlyTheGivenRange(double flops) {
    Simd simd = Simd.forWork(flops);
    double[] counting = IntStream.range(0, 5000).asDoubleStream().toArray();
    double[] ones = new double[counting.length];
    Arrays.fill(ones, 1);
    for (int length : new int[] {0, 1, 15, 16, 17, 2048, 4099}) {
      int end = 3 + length;
      assertThat(simd.dot(counting, ones, 3, end)).isEqualTo(length * (length + 5) / 2.0);
      double[] y = ones.clone();
      simd.axpy(2, counting, y, 3, end);
      assertThat(y)
          .isEqualTo(Arrays.stream(counting).map(i -> i >= 3 && i < end ? 2 * i + 1 : 1).toArray());
    }
  }

  private static double[][] everyResult(Loops loops, int from, int to) {
    double[] sums = new double[Loops.ROWS * LANES];
    loops.dotRows(A, 7, 1101, X, from, to, sums);
    double[] added = X.clone();
    loops.addRows(A, 7, 1101, X, from, to, added);
    double[] scaled = X.clone();
    loops.axpy(0.3, A, scaled, from, to);
    double[] tile = new double[Loops.TILE_ROWS * 2 * LANES];
    loops.tile(A, 50, -5, A, from, 3, to - from, tile);
    return new double[][] {sums, added, scaled, tile, {loops.dot(A, X, from, to)}};
  }
}
