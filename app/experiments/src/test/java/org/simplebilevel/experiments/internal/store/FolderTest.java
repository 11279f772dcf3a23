package org.simplebilevel.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.experiments.Fixtures.drawn;
import static org.simplebilevel.experiments.Fixtures.freshRuns;
import static org.simplebilevel.experiments.Fixtures.notices;
import static org.simplebilevel.experiments.Fixtures.quick;
import static org.simplebilevel.experiments.Fixtures.storedRuns;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.Row;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;

/** A folder that moves, is damaged, or takes one study after another loses nothing. */
class FolderTest {
  private static final String STUDY =
      """
      warm-up: no
      stop: iterations(3)
      figure-formats: svg
      problems:
        - {data: data/table.csv, target: y, reference: x.csv, outer: squared-distance(center=x.csv)}
        - {matrix: x.csv, rhs: data/table.csv}
      algorithms: [{algorithm: big-sam}]
      """;

  @TempDir Path folder;

  private Path study(String name) throws IOException {
    Path home = folder.resolve(name);
    Files.createDirectories(home.resolve("data"));
    Files.writeString(home.resolve("data/table.csv"), "a,b,y\n1,0,2\n1,1,2\n");
    Files.writeString(home.resolve("x.csv"), "2\n0\n");
    return Files.writeString(home.resolve("study.yaml"), STUDY);
  }

  private void assertNoOutputHolds(Path results, String text) throws IOException {
    try (Stream<Path> files = Files.walk(results)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(Files.readString(file)).doesNotContain(text));
    }
  }

  @Test
  void aStudyThatMovesKeepsItsRunsAndNamesNoAbsolutePath() throws IOException {
    Results first = Experiment.read(study("one")).run(folder.resolve("one/results"));
    assertThat(first.rows().get(0).problem()).isEqualTo("data/table.csv");
    assertThat(first.rows().get(1).runs().get(0).reason()).startsWith("data/table.csv: ");
    Path moved = Files.move(folder.resolve("one"), folder.resolve("two (a, b)"));
    assertThat(notices(Experiment.read(moved.resolve("study.yaml")), moved.resolve("results")))
        .containsExactly("1 run is done again: the stored status is refused");
    assertNoOutputHolds(moved.resolve("results"), folder.getFileName().toString());
  }

  @Test
  void absolutePathsBecomeNamesThatTellTheFilesApart() throws IOException {
    Experiment experiment = quick().algorithm("big-sam").stop("iterations(2)");
    for (String name : List.of("one", "two")) {
      Path table = study(name).resolveSibling("data/table.csv");
      experiment.problem(Settings.of(Setting.DATA, table).with(Setting.TARGET, "y"));
    }
    experiment.set(Setting.PENALTY, "box(upper=[5," + folder.resolve("one/x.csv") + "])");
    Results results = experiment.run(folder.resolve("results"));
    assertThat(results.rows()).extracting(Row::problem).containsOnly("table.csv", "data/table.csv");
    assertThat(results.rows().get(1).problemLabel()).isEqualTo("table.csv, box(upper=x.csv)");
    assertNoOutputHolds(folder.resolve("results"), folder.getFileName().toString());
  }

  @Test
  void filesThatSwapTheirContentsMakeOtherRuns() throws IOException {
    Path a = Files.writeString(folder.resolve("a.csv"), "1\n2\n");
    Path b = Files.writeString(folder.resolve("b.csv"), "2\n4\n");
    Experiment fit = quick().problem(Settings.of(Setting.MATRIX, a).with(Setting.RHS, b));
    Path results = folder.resolve("results");
    assertThat(fit.run(results).rows().get(0).mean(RunRecord::outerValue))
        .isCloseTo(2, within(1e-9));
    Files.writeString(a, "2\n4\n");
    Files.writeString(b, "1\n2\n");
    assertThat(notices(fit, results))
        .contains("1 run is done again: the content of a.csv, b.csv changed");
    assertThat(Results.open(results).rows().get(0).mean(RunRecord::outerValue))
        .isCloseTo(0.125, within(1e-9));
  }

  @Test
  void saysWhyARunIsDoneAgain() throws IOException {
    assertThat(notices(drawn("big-sam"), folder)).isEmpty();
    assertThat(notices(drawn().runs(5), folder)).isEmpty();
    Path damaged = Files.writeString(storedRuns(folder).get(0), "{");
    assertThat(Results.open(folder).warnings())
        .contains("runs/" + damaged.getFileName() + " is damaged, so not counted.");
    assertThat(notices(drawn().runs(5), folder))
        .containsExactly("1 run is done again: the stored file is damaged");
    assertThat(notices(drawn().stop("iterations(3)"), folder))
        .contains("8 runs are done again: the setting of stop changed");
    Experiment object = drawn("big-sam").algorithm("mine", Fixtures.halving());
    object.run(folder);
    assertThat(notices(object, folder))
        .contains("4 runs are done again: no file holds the code of mine");
  }

  @Test
  void aSecondStudyKeepsTheFirstWhole() throws IOException {
    Experiment first = drawn("big-sam").title("First").figureFormats(Set.of(FigureFormat.SVG));
    Experiment second = drawn("ibig-sam").title("Second");
    first.run(folder);
    Map<String, String> before = new HashMap<>();
    for (String name :
        List.of("experiment.json", "results.csv", "figures/lasso-m-6-n-12-seconds.svg")) {
      before.put(name, Files.readString(folder.resolve(name)));
    }
    Path kept = folder.resolve("earlier/1");
    assertThat(notices(second, folder))
        .containsExactly("the folder's earlier study is kept in " + kept);
    before.forEach((name, text) -> assertThat(kept.resolve(name)).hasContent(text));
    assertThat(Results.open(kept).missingRuns()).isZero();
    assertThat(Results.open(folder).title()).isEqualTo("Second");
    for (Experiment turn : List.of(first, second, first)) {
      assertThat(freshRuns(turn, folder)).isZero();
    }
    assertThat(folder.resolve("earlier").toFile().list()).containsExactlyInAnyOrder("1", "2");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 10, 200})
  void resumesWithoutAWholeOutline(int length) throws IOException {
    drawn().run(folder);
    Path outline = folder.resolve("experiment.json");
    if (length < 0) {
      Files.delete(outline);
    } else {
      Files.writeString(outline, Files.readString(outline).substring(0, length));
    }
    assertThatThrownBy(() -> Results.open(folder)).hasMessageContaining("repeat the command");
    assertThat(freshRuns(drawn(), folder)).isZero();
    assertThat(Results.open(folder).missingRuns()).isZero();
  }

  @Test
  void leavesAnotherProgramsOutlineAlone() throws IOException {
    Files.createDirectory(folder.resolve("runs"));
    Path own = Files.writeString(folder.resolve("experiment.json"), "{\"rate\": 0.1}");
    assertThatThrownBy(() -> drawn().run(folder)).hasMessageContaining("overwrite");
    assertThat(own).hasContent("{\"rate\": 0.1}");
  }

  @Test
  void keepsTablesWhoseRunsAreLost() throws IOException {
    drawn().run(folder);
    String table = Files.readString(folder.resolve("results.csv"));
    Files.delete(storedRuns(folder).get(0));
    assertThat(Results.redraw(folder, Set.of()).warnings().get(0))
        .contains("Runs not done: 1", "repeat the command that started the study");
    assertThat(folder.resolve("earlier/1/results.csv")).hasContent(table);
  }
}
