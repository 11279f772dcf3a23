package org.simplebilevel.experiments.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.internal.plot.Figure;
import org.simplebilevel.experiments.internal.plot.HeatMap;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.plot.Plot;
import org.simplebilevel.experiments.internal.plot.Quantity;

class SweepTest {
  @TempDir Path folder;

  private static List<Sweep> among(String... specs) {
    Map<String, String> byLabel = new LinkedHashMap<>();
    Stream.of(specs).forEach(spec -> byLabel.put(spec, spec));
    return Sweep.among(byLabel);
  }

  private static Figure figure(Results results, String name) {
    return new Gallery(Fixtures.studyOf(results))
        .figures().stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
  }

  private static double medianDistance(Results results, int row) {
    return results.rows().get(row).runs().stream()
        .mapToDouble(RunRecord::distance)
        .sorted()
        .toArray()[1];
  }

  @Test
  void isFoundWhereOnlyNumbersDiffer() {
    List<Sweep> sweeps =
        among(
            "m(a=10, b=s(c=1))",
            "other",
            "m(a=1e-1, b=s(c=1))",
            "m(a=2, b=s(c=1))",
            "m(a=auto, b=s(c=1))");

    assertThat(sweeps).hasSize(1);
    assertThat(sweeps.get(0).parameters()).containsExactly("a");
    assertThat(sweeps.get(0).values(0)).containsExactly(0.1, 2, 10);
    assertThat(SweepPanels.nameOf(sweeps.get(0))).isEqualTo("m(b=s(c=1))");
  }

  @Test
  void seedsAndSizesThatRiseTogetherAreNone() {
    assertThat(among("p(seed=1)", "p(seed=2)", "p(seed=3)")).isEmpty();
    assertThat(among("p(m=1, n=5)", "p(m=2, n=6)", "p(m=3, n=7)")).isEmpty();
  }

  @Test
  void oneParameterGivesTheMediansAgainstItAndOtherAlgorithmsAsConstants() {
    Results results = Fixtures.drawn("ibig-sam(alpha=[300,3,30])", "big-sam").runs(3).run(folder);

    List<Panel> panels = figure(results, "lasso-m-6-n-12-sweep-alpha").panels();
    Plot distance = (Plot) panels.get(panels.size() - 1);

    assertThat(distance.xLog()).isTrue();
    assertThat(distance.curves().get(0).x).containsExactly(3, 30, 300);
    assertThat(distance.curves().get(0).y)
        .containsExactly(
            medianDistance(results, 1), medianDistance(results, 2), medianDistance(results, 0));
    assertThat(distance.curves().get(1).y).containsOnly(medianDistance(results, 3));
  }

  @Test
  void twoParametersGiveAMapWhoseSecondRisesUpwards() {
    Results results =
        Fixtures.drawn("ibig-sam(alpha=[3,30], averaging=paper(kappa=[0.01,0.1,0.3]))")
            .runs(3)
            .run(folder);

    Figure figure = figure(results, "lasso-m-6-n-12-sweep-kappa-alpha");
    HeatMap distance = (HeatMap) figure.panels().get(figure.panels().size() - 1);

    assertThat(distance.down().names()).containsExactly("30", "3");
    assertThat(distance.values())
        .isEqualTo(
            IntStream.of(3, 4, 5, 0, 1, 2).mapToObj(row -> medianDistance(results, row)).toList());
    assertThat(figure.toSvg()).contains(">kappa<", ">0.01<");
    assertThat(figure.toPdf()).isNotEmpty();
  }

  @Test
  void aSweptProblemGivesALineForEachAlgorithmAndKeepsItsWarning() {
    Results results =
        Fixtures.quick()
            .problem("phillips(n=100, noise=[0.01,0.02,0.03])")
            .algorithm("big-sam")
            .algorithm("ibig-sam")
            .stop("iterations(5)")
            .run(folder);

    Figure figure = figure(results, "phillips-n-100-sweep-noise");

    assertThat(((Plot) figure.panels().get(0)).curves())
        .extracting(curve -> curve.label)
        .containsExactlyInAnyOrder("big-sam", "ibig-sam");
    assertThat(figure.toSvg()).contains("Ill-posed reference on phillips");
    assertThat(folder.resolve("report.html")).content().contains("Ill-posed reference on phillips");
  }

  @Test
  void cellsThatTieForTheBestAllHaveAFrame() {
    assertThat(frames(1, 1, 2, 3)).isEqualTo(2);
    assertThat(frames(1, 2, 2, 3)).isEqualTo(1);
    assertThat(frames(2, 2, 2, 2)).isZero();
  }

  private static int frames(double... cells) {
    HeatMap.Side side = new HeatMap.Side("p", List.of("1", "2"));
    List<Double> values = DoubleStream.of(cells).boxed().toList();
    HeatMap map = new HeatMap("", side, side, new Quantity("q", false, false), values, true);
    return new Figure("", List.of(map)).toSvg().split("stroke=\"#000000\"", -1).length - 1;
  }
}
