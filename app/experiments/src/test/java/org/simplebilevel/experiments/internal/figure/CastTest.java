package org.simplebilevel.experiments.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.simplebilevel.experiments.internal.plot.Look;

class CastTest {
  @Test
  void namesOnlyWhatVariesInAFamily() {
    List<String> labels =
        List.of(
            "m(a=1, b=s(c=1))",
            "m(a=1, b=s(c=2))",
            "m(a=1, b=s(c=3))",
            "n(a=1)",
            "odd (label",
            "mine, x=1, y=0",
            "mine, x=2, y=0",
            "mine, x=3, y=0");
    Cast cast = new Cast(labels);

    assertThat(labels.stream().map(label -> cast.lookOf(label).fullName()))
        .containsExactly(
            "m: c=1",
            "m: c=2",
            "m: c=3",
            "n(a=1)",
            "odd (label",
            "mine: x=1",
            "mine: x=2",
            "mine: x=3");
  }

  @Test
  void ofACrowdTheFirstAndTheFiveBestLeadInColoursOfTheirOwn() {
    List<String> labels = IntStream.range(0, 40).mapToObj(i -> "a" + i).toList();
    List<String> bestFirst = Stream.of(35, 28, 21, 14, 7, 1, 2, 3, 4, 0).map(labels::get).toList();

    List<Look> leads =
        new Cast(labels)
            .looksOf(bestFirst).values().stream()
                .filter(look -> look.role() == Look.Role.LEAD)
                .toList();

    assertThat(leads)
        .extracting(Look::name)
        .containsExactly("a35", "a28", "a21", "a14", "a7", "a0");
    assertThat(leads).extracting(look -> look.pen().rgb()).doesNotHaveDuplicates();
  }

  @Test
  void aSweepOfTwelveIsNoCrowd() {
    List<String> labels =
        IntStream.range(0, 13).mapToObj(i -> i == 0 ? "base" : "m(a=" + i + ")").toList();

    assertThat(new Cast(labels).looksOf(labels).values())
        .allMatch(look -> look.role() == Look.Role.LEAD)
        .extracting(look -> look.pen().rgb())
        .doesNotHaveDuplicates();
  }
}
