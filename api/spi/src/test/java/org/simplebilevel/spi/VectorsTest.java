package org.simplebilevel.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void anEntryThatIsNotFiniteIsFoundWhereverItIs(double entry) {
    for (int length = 1; length <= 13; length++) {
      for (int place = 0; place < length; place++) {
        double[] x = new double[length];
        x[place] = entry;
        assertThat(Vectors.isFinite(x)).as("%d of %d", place, length).isFalse();
      }
    }
  }

  @Test
  void entriesWhoseSumOverflowsAreFinite() {
    double[] x = new double[9];
    Arrays.fill(x, Double.MAX_VALUE);
    assertThat(Vectors.isFinite(x)).isTrue();
  }

  @Test
  void everyEntryCountsOnce() {
    for (int n = 0; n <= 13; n++) {
      double[] counting = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
      double[] doubled = Arrays.stream(counting).map(i -> 2 * i).toArray();
      double squares = n * (n + 1.0) * (2 * n + 1) / 6;
      assertThat(Vectors.dot(counting, doubled)).isEqualTo(2 * squares);
      assertThat(Vectors.distance(counting, doubled)).isEqualTo(Math.sqrt(squares));
    }
  }
}
