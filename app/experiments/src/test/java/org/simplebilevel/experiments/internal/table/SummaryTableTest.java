package org.simplebilevel.experiments.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.experiments.Fixtures.halving;
import static org.simplebilevel.experiments.Fixtures.mapping;
import static org.simplebilevel.experiments.Fixtures.quick;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.spi.Algorithm;

class SummaryTableTest {
  @TempDir Path folder;

  private static Experiment line() {
    return quick().problem("line", Fixtures::line).stop("iterations(2)");
  }

  private static Settings labelled(String algorithm, String label) {
    return Settings.of(Setting.ALGORITHM, algorithm).with(Setting.LABEL, label);
  }

  private String file(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void theBestIsMarkedAndAConstantGoesToANote() throws IOException {
    String text =
        line()
            .algorithm("halving", halving())
            .algorithm("still", mapping(x -> x))
            .run(folder)
            .toText();
    assertThat(text).containsPattern("halving .* \\*0.25").containsPattern("still .* 1.0");
    assertThat(text)
        .contains("In every row, status: 1 stopped; iterations: 2")
        .containsOnlyOnce("iterations");
    assertThat(file("table.tex")).contains("\\textbf{0.25}");
  }

  @Test
  void aRunThatGaveUpIsNotTheCheapest() {
    String text =
        line()
            .algorithm("halving", halving())
            .algorithm("broken", mapping(x -> Double.NaN))
            .run(folder)
            .toText();
    assertThat(text)
        .containsPattern("halving +1 stopped +\\*2")
        .containsPattern("broken +1 diverged +\\d");
  }

  @Test
  void theTableShowsWhereThePlotEnds() throws IOException {
    Results results = Fixtures.drawn("big-sam").runs(5).run(folder);
    double[] sorted =
        results.rows().get(0).runs().stream().mapToDouble(RunRecord::distance).sorted().toArray();
    String median = Numbers.rounded(sorted[2], 2);
    assertThat(median)
        .isNotEqualTo(Numbers.rounded(results.rows().get(0).mean(RunRecord::distance), 2));
    assertThat(results.toText())
        .contains(" " + median, "[" + Numbers.rounded(0.6 * sorted[0] + 0.4 * sorted[1], 2) + ", ");
    assertThat(results.rows().get(0).summary()).containsEntry("medianDistance", sorted[2]);
    assertThat(file("curves.csv")).contains("iterations,distance,40," + sorted[2]);
  }

  @Test
  void aPublishedMeanStandsBesideAMean() {
    AtomicInteger draws = new AtomicInteger();
    // Of three runs, two reach the solution at once and one in ten steps: the mean is 4.
    Algorithm uneven =
        request -> {
          int[] left = {draws.incrementAndGet() == 1 ? 10 : 1};
          return mapping(x -> --left[0] <= 0 ? 2 : x + 0.01).start(request);
        };
    String text =
        line()
            .stop("distance(1e-9)")
            .runs(3)
            .algorithm("uneven", uneven)
            .published("line", "uneven", 8, Double.NaN)
            .run(folder)
            .toText(120);
    assertThat(text)
        .containsPattern("mean iterations +published +difference")
        .containsPattern(" 4 +8 +-50%");
  }

  @Test
  void nobodyWinsAgainstAnIllPosedReference() throws IOException {
    String text =
        quick()
            .problem("phillips(n=100)")
            .algorithm("auto")
            .algorithm("big-sam")
            .stop("iterations(20)")
            .run(folder)
            .toText();
    assertThat(text)
        .contains("phillips(n=100) (ill-posed reference†)")
        .doesNotContainPattern("\\*0\\s");
    assertThat(file("table.tex")).contains("ill-posed reference$\\dagger$");
    assertThat(file("curves.csv").lines().skip(1))
        .isNotEmpty()
        .allMatch(line -> line.endsWith(",ill-posed"));
    for (String name : List.of("summary.csv", "results.csv")) {
      assertThat(file(name).lines().skip(1))
          .hasSize(2)
          .allMatch(line -> line.contains(",ill-posed,"));
    }
  }

  @Test
  void aRunThatBrokeDownCountsAsTheWorstInTheTableAsInThePlot() throws IOException {
    AtomicInteger draws = new AtomicInteger();
    // The runs end at the distances 0.25 and 0.75 and at none, so the median is 0.75.
    Algorithm uneven =
        request -> {
          double end = new double[] {1.5, 0.5, Double.NaN}[draws.getAndIncrement()];
          return mapping(x -> end).start(request);
        };
    Results results = line().runs(3).algorithm("uneven", uneven).run(folder);
    assertThat(results.toText(120)).contains(" 0.75", "[0.35, ∞]", "counts as the worst");
    assertThat(results.rows().get(0).summary()).containsEntry("medianDistance", 0.75);
    assertThat(file("curves.csv")).contains("iterations,distance,2,0.75,");
  }

  @Test
  void aGridsParametersHaveColumnsAndWhatTheyShareIsSaidOnce() {
    Experiment grid = line().define("halving", halving()).define("still", mapping(x -> x));
    for (String numbers : List.of("a=1, b=s(c=5)", "a=2, b=s(c=5)", "a=2, b=s(c=1e-3)")) {
      grid.algorithm(labelled("halving", "m(" + numbers + ", d=7)"));
    }
    grid.algorithm(labelled("still", "m(a=1, b=s(c=1e-3), d=7)"));
    assertThat(grid.run(folder).toText())
        .containsPattern("^a +c ")
        .containsPattern("(?m)^1 +1e-3 .* 1\\.0$")
        .contains("algorithm: m(b=s, d=7);");
    assertThat(grid.algorithm("other", halving()).run(folder).toText())
        .containsPattern("^algorithm +a +c ")
        .containsPattern("(?m)^m\\(b=s, d=7\\) +2 +5 ")
        .containsPattern("(?m)^other ");
  }

  @Test
  void runsThatShareOneBudgetDoNotAllWinBecauseAnotherGaveUp() {
    String text =
        line()
            .algorithm("halving", halving())
            .algorithm("still", mapping(x -> x))
            .algorithm("broken", mapping(x -> Double.NaN))
            .run(folder)
            .toText(120);
    assertThat(text)
        .containsPattern("halving +1 stopped +2 ")
        .containsPattern("still +1 stopped +2 ");
  }
}
