package org.simplebilevel.experiments.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChartTest {
  @ParameterizedTest
  @EnumSource(Chart.Mark.class)
  void aMillionPointsMakeASmallPageThatKeepsItsSpike(Chart.Mark mark) {
    double[] y = new double[1_000_000];
    y[123_457] = 1;
    Html html = new Html();
    new Chart("y", "x").add("", mark, Chart.Ink.OWN, Chart.places(y.length), y).write(html);
    // With margins of 5%, the spike is at 15.77% across and 4.55% down.
    assertThat(html.toString()).contains("1577 455").hasSizeLessThan(200_000);
  }
}
