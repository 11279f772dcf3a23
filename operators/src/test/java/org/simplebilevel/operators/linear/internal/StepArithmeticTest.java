package org.simplebilevel.operators.linear.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepArithmeticTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 255, 256, 257, 258, 271, 272, 274, 2048, 2064, 4099})
  void everyEntryCountsOnce(int n) {
    double[] counting = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
    double[] doubled = Arrays.stream(counting).map(i -> 2 * i).toArray();
    double squares = n * (n + 1.0) * (2 * n + 1) / 6;
    assertThat(StepArithmetic.dot(counting, doubled)).isEqualTo(2 * squares);
    assertThat(StepArithmetic.distance(counting, doubled)).isEqualTo(Math.sqrt(squares));

    // 3i² - (i - 1)² - (i + 1)² = i² - 2
    double[] result = new double[n];
    StepArithmetic.stencil(3, Arrays.stream(counting).map(i -> i * i).toArray(), result);
    assertThat(result)
        .isEqualTo(Arrays.stream(counting).map(i -> i == 1 || i == n ? 0 : i * i - 2).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-160, 1e160, 1e300})
  void aDistanceNeitherOverflowsNorUnderflows(double size) {
    double[] x = new double[400];
    Arrays.fill(x, size);
    assertThat(StepArithmetic.distance(x, new double[400]) / size)
        .isCloseTo(20, withinPercentage(1e-12));
  }
}
