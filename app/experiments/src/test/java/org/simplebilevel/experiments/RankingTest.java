package org.simplebilevel.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simplebilevel.experiments.Fixtures.mapping;
import static org.simplebilevel.experiments.Fixtures.quick;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;

/**
 * The solution is (s, 0) for a problem named s, so an algorithm that stays at c is |c - s| / s off.
 */
class RankingTest {
  @TempDir Path folder;

  private static BilevelProblem line(double s) {
    return Bilevel.problem(new double[][] {{1, 0}}, new double[] {s}).build().toBuilder()
        .knownSolution(new double[] {s, 0})
        .build();
  }

  private static Experiment study() {
    return quick()
        .ranked(true)
        .stop("iterations(3)")
        .problem("two", () -> line(2))
        .problem("ten", () -> line(10));
  }

  /** Takes only the problem named two, at whose start f is 2. */
  private static Algorithm choosy() {
    return request -> {
      if (request.problem().loss().value(new double[2]) > 2) {
        throw new InputException("it needs a small problem");
      }
      return mapping(x -> 2).start(request);
    };
  }

  private Results race() {
    return study()
        .algorithm("one", mapping(x -> 1))
        .algorithm("three", mapping(x -> 3))
        .algorithm("choosy", choosy())
        .algorithm(
            "idle",
            request -> {
              throw new InputException("it needs a cone");
            })
        .run(folder);
  }

  @Test
  void duelsAreFoughtOnTheProblemsThatBothTake() throws IOException {
    // On two, choosy beats both and they tie; on ten, three beats one.
    assertThat(race().ranking())
        .containsExactly(
            new Standing(1, "choosy", 1, Map.of("two", 0.0)),
            new Standing(2, "three", 1.5 / 3, Map.of("two", 0.5, "ten", 0.7)),
            new Standing(3, "one", 0.5 / 3, Map.of("two", 0.5, "ten", 0.9)));
    assertThat(Files.readAllLines(folder.resolve("ranking.csv")))
        .startsWith(
            "rank,algorithm,won,problems,two,ten", "1,choosy,1,1,0,", "2,three,0.5,2,0.5,0.7");
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsSubsequence("id=\"ranking\"", "id=\"summary\"");
  }

  @Test
  void aRefusalIsNoWarningAndNoRowButKeepsItsReason() throws IOException {
    Results results = race();
    assertThat(results.warnings()).isEmpty();
    assertThat(results.rows()).hasSize(5);
    assertThat(results.toText()).contains("No problem is taken by idle").doesNotContain(" - ");
    assertThat(Files.readString(folder.resolve("results.csv")))
        .contains("it needs a small problem");
    assertThat(Results.open(folder).ranking()).isEqualTo(results.ranking());
  }

  @Test
  void aProblemThatAllRefuseIsStillAWarning() {
    assertThat(study().algorithm("choosy", choosy()).run(folder).warnings())
        .singleElement()
        .asString()
        .contains("choosy on ten");
  }

  @Test
  void roundingTiesAndABreakdownLoses() {
    List<Standing> ranking =
        study()
            .algorithm("broken", mapping(x -> Double.NaN))
            .algorithm("far", mapping(x -> 1e6))
            .algorithm("exact", mapping(x -> 2))
            .algorithm("rounded", mapping(x -> Math.nextUp(2.0)))
            .run(folder)
            .ranking();
    assertThat(ranking)
        .map(one -> one.rank() + " " + one.algorithm())
        .containsExactly("1 exact", "1 rounded", "3 far", "4 broken");
    assertThat(ranking.get(3).distances()).containsEntry("two", Double.POSITIVE_INFINITY);
  }

  @Test
  void tenProblemsFitInOneTableOfAHundredColumns() {
    Experiment wide =
        quick()
            .ranked(true)
            .stop("iterations(20)")
            .algorithm("a-method-of-long-name", mapping(x -> 1 + 1e-12))
            .algorithm("other", mapping(x -> 3));
    for (int s = 1; s <= 10; s++) {
      BilevelProblem problem = line(s);
      wide.problem("problem" + s, () -> problem);
    }
    String text = wide.run(folder).toText();
    assertThat(text.lines()).allMatch(line -> line.length() <= 100);
    assertThat(text).containsOnlyOnce("a-method-of-long-name").contains("J: problem10");
  }

  @Test
  void aFileAsksForItAndAnUnrankedStudyLeavesNoStaleRanking() {
    String yaml = "problems: ['lasso(m=4, n=6)']\nwarm-up: no\nfigure-formats: none\nranked: ";
    assertThat(Experiment.parse(yaml + "true", "a.yaml").run(folder).ranking()).hasSize(1);
    assertThat(Experiment.parse(yaml + "false", "a.yaml").run(folder).ranking()).isEmpty();
    assertThat(folder.resolve("ranking.csv")).doesNotExist();
    assertThat(folder.resolve("earlier/1/ranking.csv")).exists();
    assertThatThrownBy(() -> Experiment.parse(yaml + "maybe", "a.yaml"))
        .hasMessageContaining("ranked must be true or false");
  }
}
