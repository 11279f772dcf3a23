package org.simplebilevel.experiments.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.PaperExperiments;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.spi.InputException;

class ExperimentFileTest {
  private static final String SMALL =
      """
      title: Größe
      problems: [ "lasso(m=4, n=6)" ]
      algorithms:
        - big-sam
      stop: iterations(3)
      warm-up: no
      figure-formats: none
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true"})
  void readsWhatEditorsSave(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + SMALL.replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("e.yaml"), text, Charset.forName(charset));
    Results results = Experiment.read(file).run(folder);
    assertThat(results.title()).isEqualTo("Größe");
    assertThat(results.rows().get(0).mean(RunRecord::iterations)).isEqualTo(3);
  }

  @Test
  void namesTheLineThatIsInACodePage() throws IOException {
    Path file =
        Files.writeString(folder.resolve("e.yaml"), "\n" + SMALL, StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Experiment.read(file))
        .hasMessageContainingAll("e.yaml", "line 2", "UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          runs: 2~algoritms: [big-sam]                | 2 | Did you mean 'algorithms'
          runs: 2~runs: 3                             | 2 | twice
          runs: 2.5                                   | 1 | whole number
          runs: 0                                     | 1 | from 1
          seed: 1~tolerance: 0,001                    | 2 | such as 0.5
          stop:                                       | 1 | missing
          problems: [lasso(m=4, n=6)]                 | 1 | in quotes
          algorithms:~- label: mine                   | 2 | needs the key algorithm
          algorithms:~- {algorithm: a, penalty: b}    | 2 | no key 'penalty'
          format-version: 2~new-key: 1                | 1 | upgrade Bilevel
          figures:~- {name: ../a, y: distance, x: seconds} | 2 | letters
          figures:~- {name: a, y: gap, x: seconds}    | 2 | inner-gap
          problems:~→- baart                          | 2 | not tabs
          runs:3                                      | 1 | space after the colon
          runs:\u00A03~seed: 1                        | 2 | no-break
          runs: 1~problems: &a {<<: *a}               | 2 | inside the value
          ```yaml~runs: 1~```                         | 1 | backticks
          title: !!javax.swing.JFrame x               | 1 | tag
          """)
  void namesTheLineAndTheMend(String lines, int line, String mend) {
    assertThatThrownBy(
            () -> Experiment.parse(lines.replace('~', '\n').replace('→', '\t'), "e.yaml"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("e.yaml, line " + line + ": ")
        .hasMessageContaining(mend);
  }

  @Test
  void aMutatedFileIsReadOrRefused() {
    String yaml = PaperExperiments.yaml("figures");
    SplittableRandom random = new SplittableRandom(11);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      StringBuilder mutant = new StringBuilder(yaml);
      mutant.setCharAt(
          random.nextInt(yaml.length()), "\n\t\0 :-[]{}()&*!\"'#,?|0".charAt(random.nextInt(22)));
      try {
        Experiment.parse(mutant.toString(), "e.yaml");
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("e.yaml");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 499);
  }

  @Test
  void anOverrideBeatsEveryLevelOfTheFile() {
    Experiment experiment =
        Experiment.parse(
            SMALL.replace("- big-sam", "- {algorithm: big-sam, stop: iterations(4)}")
                + "reference: big-sam\nreference-iterations: 9",
            "e.yaml");
    Results results =
        experiment
            .override(Settings.of(Setting.STOP, "iterations(5)").with(Setting.REFERENCE, "none"))
            .run(folder);
    assertThat(results.rows().get(0).mean(RunRecord::iterations)).isEqualTo(5);
    assertThat(results.rows().get(0).mean(RunRecord::distance)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"table1,6,119.15", "table2,6,43.32", "figures,12,NaN"})
  void thePapersExperimentsRun(String name, int rows, double published) {
    Settings brief =
        Settings.of(Setting.PROBLEM, "lasso(m=4, n=6)")
            .with(Setting.MAX_ITERATIONS, 5)
            .with(Setting.WARM_UP, false);
    Results results =
        PaperExperiments.named(name).override(brief).runs(1).figureFormats(Set.of()).run(folder);
    assertThat(results.rows()).hasSize(rows).allMatch(row -> row.runs().get(0).hasResult());
    assertThat(Double.valueOf(results.rows().get(0).publishedIterations()))
        .isEqualTo(Double.valueOf(published));
  }
}
