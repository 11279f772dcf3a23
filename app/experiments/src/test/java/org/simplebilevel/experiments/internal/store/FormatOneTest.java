package org.simplebilevel.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.Row;
import org.simplebilevel.experiments.RunRecord;

/** Files of format version 1, which every later release must open. Never write them again. */
class FormatOneTest {
  @TempDir Path folder;

  private static Path resource(String name) throws URISyntaxException {
    return Path.of(FormatOneTest.class.getResource("/format-1/" + name).toURI());
  }

  /** Here f = 2 (x1 - 3)² and h = |x|²/2, and BiG-SAM's first point is the solution (3, 0). */
  private static void checkNumbers(Results results) {
    assertThat(results.title()).isEqualTo("Format 1");
    assertThat(results.missingRuns()).isZero();
    Row row = results.rows().get(0);
    assertThat(List.of(row.problemLabel(), row.algorithmLabel())).containsExactly("data", "plain");
    assertThat(row.runs()).extracting(RunRecord::seed).containsExactly(5L, 6L);
    assertThat(row.mean(RunRecord::outerValue)).isCloseTo(4.5, within(1e-5));
    assertThat(row.mean(RunRecord::distance)).isCloseTo(0, within(1e-6));
    assertThat(row.publishedIterations()).isEqualTo(4);
    assertThat(results.rows().get(1).statuses()).isEqualTo(Map.of("refused", 2));
  }

  @Test
  void runsTheExperimentFile() throws URISyntaxException {
    checkNumbers(Experiment.read(resource("experiment.yaml")).run(folder));
  }

  @Test
  void opensAndDrawsTheStoredFolder() throws IOException, URISyntaxException {
    Path stored = resource("stored");
    Files.copy(stored.resolve("experiment.json"), folder.resolve("experiment.json"));
    Path runs = Files.createDirectory(folder.resolve("runs"));
    for (Path run : Fixtures.storedRuns(stored)) {
      Files.copy(run, runs.resolve(run.getFileName()));
    }
    checkNumbers(Results.redraw(folder, Set.of(FigureFormat.SVG)));
    assertThat(folder.resolve("figures/own.svg")).exists();
    assertThat(folder.resolve("figures/picture-recovered.svg"))
        .content(StandardCharsets.UTF_8)
        .contains("<image");
  }
}
