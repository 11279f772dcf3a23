package org.simplebilevel.experiments.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.experiments.Fixtures.halving;
import static org.simplebilevel.experiments.Fixtures.mapping;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.plot.Plot;

class GalleryTest {
  @TempDir Path folder;

  private static Experiment line(int steps) {
    return Fixtures.quick()
        .problem("line", Fixtures::line)
        .stop("iterations(" + steps + ")")
        .algorithm("halving", halving());
  }

  private List<Panel> panels(Experiment experiment, String name) {
    return new Gallery(Fixtures.studyOf(experiment.run(folder)))
        .figures().stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow()
            .panels();
  }

  /** The first run is stopped at 1e40, and the second overflows. */
  @ParameterizedTest
  @ValueSource(ints = {40, 400})
  void aRunThatGrowsWithoutBoundLeavesTheOthersLegible(int steps) {
    Experiment race = line(steps).algorithm("wild", mapping(x -> 10 * x + 1));
    List<Curve> curves = ((Plot) panels(race, "line-iterations").get(2)).curves();
    assertThat(curves.get(0).y).startsWith(0.5, 0.25);
    // x1 is 1, 11, 111, ..., and the solution has 2.
    assertThat(Arrays.stream(curves.get(1).y).filter(Double::isFinite).toArray())
        .containsExactly(0.5, 4.5, 50.5);
    assertThat(folder.resolve("curves.csv"))
        .content()
        .contains("wild,iterations,distance,5,5554.5,");
  }

  @Test
  void coefficientsAreBarsAndASignalIsALine() {
    Curve bars = ((Plot) panels(line(1), "line-recovered").get(0)).curves().get(1);
    assertThat(bars.x).containsExactly(0.5, 0.7, 0.7, 1.3, 1.3, 2.5);
    assertThat(bars.y).containsExactly(0, 0, 1, 1, 0, 0);
    Experiment signal =
        Fixtures.quick().problem("foxgood(n=20)").algorithm("big-sam").stop("iterations(3)");
    assertThat(((Plot) panels(signal, "foxgood-n-20-recovered").get(0)).curves().get(1).x)
        .hasSize(20)
        .startsWith(1, 2, 3);
  }

  @Test
  void aProfileOfGradientsIsLeftOutWhereItRepeatsThatOfIterations() {
    assertThat(panels(Fixtures.drawn(), "profile-approach")).hasSize(2);
    assertThat(panels(Fixtures.drawn("big-sam", "auto"), "profile-approach")).hasSize(3);
  }
}
