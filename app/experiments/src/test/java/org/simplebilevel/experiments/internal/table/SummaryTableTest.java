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
import org.simplebilevel.spi.Algorithm;

class SummaryTableTest {
  @TempDir Path folder;

  private static Experiment line() {
    return quick().problem("line", Fixtures::line).stop("iterations(2)");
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
    for (String name : List.of("summary.csv", "results.csv")) {
      assertThat(file(name).lines().skip(1))
          .hasSize(2)
          .allMatch(line -> line.contains(",ill-posed,"));
    }
  }
}
