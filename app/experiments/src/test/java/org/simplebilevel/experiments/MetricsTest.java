package org.simplebilevel.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  @TempDir Path folder;

  /** Its iterate is (2 - 2 / 2^n, 0), so h - h* is (2 - 2 / 2^n)² / 2 - 2. */
  private static Experiment halving() {
    return Fixtures.quick()
        .problem("line", Fixtures::line)
        .algorithm("halving", Fixtures.halving())
        .stop("iterations(3)");
  }

  private static RunRecord first(Results results) {
    return results.rows().get(0).runs().get(0);
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  @Test
  void areRecordedStoredAndListed() throws IOException {
    halving().metric("outer-gap(absolute=false)").metric("first", at -> at.point()[0]).run(folder);

    Results stored = Results.open(folder);
    assertThat(first(stored).metrics())
        .containsExactly(Map.entry("outer-gap", -0.46875), Map.entry("first", 1.75));
    assertThat(stored.toText()).contains("first", "1.75");
    assertThat(lines("results.csv").get(0))
        .contains("referenceFlag,proxEvaluations,linearMinimizations,sampledRows,")
        .contains("metric.outer-gap,metric.first");
    assertThat(lines("results.csv").get(1)).contains(",-0.46875,1.75");
    assertThat(lines("summary.csv").get(0))
        .contains("medianAccuracy,meanProxEvaluations,", "meanMetric.first");
    assertThat(lines("curves.csv"))
        .contains(
            "line,halving,iterations,metric.first,2,1.5,1.5,1.5,1,",
            "line,halving,iterations,metric.outer-gap,1,-1.5,-1.5,-1.5,1,",
            "line,halving,iterations,outer-value,1,0.5,0.5,0.5,1,");
  }

  @Test
  void twoOfOneNameGoByTheirSpecsAndAFigureCanShowOne() {
    Experiment study =
        halving()
            .metric("support")
            .metric("support(threshold=0)")
            .figureFormats(Set.of(FigureFormat.SVG));

    Results results =
        study.figure("own", "", "support(threshold=0)", "iterations", List.of()).run(folder);

    assertThat(first(results).metrics()).containsOnlyKeys("support", "support(threshold=0)");
    assertThat(folder.resolve("figures/own.svg"))
        .content()
        .contains(">support(threshold=0)<")
        .doesNotContain("nothing to show");
    assertThatThrownBy(() -> study.figure("other", "", "psnr", "seconds", List.of()).run(folder))
        .hasMessageContaining("y must be one of");
    assertThatThrownBy(() -> study.metric("support").run(folder))
        .hasMessageContaining("given twice");
  }

  @Test
  void aMetricThatCannotMeasureSaysWhyAndLeavesTheRun() {
    Results results =
        halving()
            .set(Setting.REFERENCE, "none")
            .metric("outer-gap")
            .metric("held-out")
            .metric("faulty", at -> at.point()[(int) at.iteration()])
            .run(folder);

    assertThat(first(results).isSuccess()).isTrue();
    assertThat(first(results).metrics().values()).hasSize(3).allMatch(value -> value.isNaN());
    assertThat(Results.open(folder).warnings())
        .satisfiesExactly(
            gap ->
                assertThat(gap)
                    .contains("outer-gap has no value in 1 of 1 runs", "needs a reference"),
            heldOut -> assertThat(heldOut).contains("holds no rows back"),
            faulty -> assertThat(faulty).contains("ArrayIndexOutOfBounds", "iteration 2"));
  }

  @Test
  void aMetricsFileIsFoundBesideTheStudyAndCountsAsAnInput() throws IOException {
    Files.writeString(folder.resolve("train.csv"), "a,y\n1,2\n2,4\n");
    Path rows = Files.writeString(folder.resolve("test.csv"), "a,y\n3,7\n");
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
        warm-up: false
        figure-formats: none
        data: train.csv
        target: y
        metrics:
          - held-out(data=test.csv, target=y)
        """);
    Path out = folder.resolve("out");

    assertThat(first(Experiment.read(file).run(out)).metric("held-out")).isCloseTo(1, within(1e-9));
    assertThat(Fixtures.freshRuns(Experiment.read(file), out)).isZero();
    Files.writeString(rows, "a,y\n3,10\n");
    Results again = Experiment.read(file).run(out);
    assertThat(first(again).metric("held-out")).isCloseTo(4, within(1e-9));
    assertThat(first(again).toJson()).doesNotContain(folder.toString());
  }

  @Test
  void changeNoOtherNumberAndCountsAreStored() {
    RunRecord plain = first(Fixtures.drawn("big-sam").run(folder));
    RunRecord measured =
        first(Fixtures.drawn("big-sam").metric("psnr").metric("outer-gap").run(folder));

    assertThat(measured.gradientEvaluations()).isEqualTo(plain.gradientEvaluations());
    assertThat(measured.outerValue()).isEqualTo(plain.outerValue());
    assertThat(plain.metrics()).isEmpty();
    assertThat(first(Results.open(folder)).proxEvaluations()).isEqualTo(40);
  }

  @Test
  void chosenAccuraciesSurviveARedraw() {
    halving().algorithm("idle", Fixtures.mapping(x -> x)).accuracies(0.25, 1e-9).run(folder);

    Results.redraw(folder, Set.of(FigureFormat.SVG));

    assertThat(folder.resolve("figures").toFile().list())
        .contains("profile-25e-2.svg", "profile-1e-9.svg")
        .doesNotContain("profile-finish.svg");
    assertThatThrownBy(() -> halving().accuracies(1)).hasMessageContaining("between 0 and 1");
  }

  @Test
  void byDefaultProfilesAreAtAccuraciesThatTwoAlgorithmsReach() {
    // After 8 steps, halving is within 2^-8 = 0.004, and jumping has long arrived.
    halving()
        .stop("iterations(8)")
        .algorithm("jumping", Fixtures.mapping(x -> 2))
        .figureFormats(Set.of(FigureFormat.SVG))
        .run(folder);

    assertThat(
            folder.resolve("figures").toFile().list((parent, name) -> name.startsWith("profile")))
        .containsExactlyInAnyOrder("profile-1e-1.svg", "profile-1e-2.svg", "profile-approach.svg");
  }
}
