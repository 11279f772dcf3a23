package org.simplebilevel.operators.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimdTest {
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
}
