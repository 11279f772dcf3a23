package org.simplebilevel.experiments.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AxisTest {
  private static List<Axis.Tick> labelled(double from, double to, boolean log) {
    return new Axis(DoubleStream.of(from, to), log, false)
        .ticks().stream().filter(tick -> !tick.text().isEmpty()).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1000, true, 10^0 10^1 10^2 10^3",
    "0.15, 6, true, 0.2 0.5 1 2 5",
    "100, 130, true, 100 110 120 130",
    "-1, 1, false, −1 −0.5 0 0.5 1",
    "0, 3e-7, false, 0 10^−7 2×10^−7 3×10^−7"
  })
  void labelsRoundValues(double from, double to, boolean log, String labels) {
    assertThat(labelled(from - 1e-6 * Math.abs(from), to * (1 + 1e-6), log))
        .map(tick -> tick.text() + (tick.exponent().isEmpty() ? "" : "^" + tick.exponent()))
        .containsExactly(labels.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -3, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN})
  @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aLogAxisLeavesOutWhatItCannotShow(double stray) {
    Axis axis = new Axis(DoubleStream.of(1, stray, 100), true, false);
    assertThat(axis.share(10)).isEqualTo(0.5);
    assertThat(axis.ticks())
        .filteredOn(tick -> !tick.text().isEmpty())
        .map(Axis.Tick::exponent)
        .containsExactly("0", "1", "2");
  }

  @Test
  void everyLabelStandsWhereItsValueIs() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 2000; trial++) {
      boolean log = random.nextBoolean();
      double from = Math.pow(10, random.nextDouble(-100, 100));
      double to = from * Math.pow(10, Math.pow(10, random.nextDouble(-6, 2)));
      List<Axis.Tick> ticks = labelled(from, to, log);
      assertThat(ticks).as("%s to %s", from, to).hasSizeBetween(2, 7);
      for (Axis.Tick tick : ticks) {
        String digits = tick.text().equals("10") ? "1" : tick.text().replace("×10", "");
        String number = tick.exponent().isEmpty() ? tick.text() : digits + "e" + tick.exponent();
        double value = Double.parseDouble(number.replace('−', '-'));
        double share =
            log ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
        assertThat(tick.share()).isCloseTo(share, within(1e-6));
      }
    }
  }
}
