package org.simplebilevel.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.experiments.Fixtures.drawn;
import static org.simplebilevel.experiments.Fixtures.numbers;
import static org.simplebilevel.experiments.Fixtures.quick;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.internal.study.Trace;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.InputException;

class ExperimentTest {
  @TempDir Path folder;

  private static RunRecord first(Results results) {
    return results.rows().get(0).runs().get(0);
  }

  private static Experiment halvingOnLine() {
    return quick().problem("line", Fixtures::line).algorithm("halving", Fixtures.halving());
  }

  @Test
  void measuresBothLevelsAgainstTheKnownSolution() {
    RunRecord run = first(halvingOnLine().stop("iterations(3)").run(folder));
    assertThat(run.innerGap()).isEqualTo(0.25 * 0.25 / 2);
    assertThat(run.outerValue()).isEqualTo(1.75 * 1.75 / 2);
    assertThat(run.stored().trace().orElseThrow().column(Trace.Column.DISTANCE))
        .containsExactly(1, 0.5, 0.25, 0.125);
  }

  @Test
  void takesAnIterateAsTheReferenceAndStillAssessesAgainstTheSolution() {
    Experiment experiment =
        halvingOnLine()
            .stop("distance(0)")
            .set(Setting.REFERENCE, "halving")
            .set(Setting.REFERENCE_ITERATIONS, 4)
            .set(Setting.ASSESS, true);
    RunRecord run = first(experiment.run(folder));
    assertThat(run.iterations()).isEqualTo(4);
    assertThat(run.distance()).isZero();
    assertThat(run.accuracy()).isEqualTo(1.0 / 16);
  }

  @Test
  void convergesWithoutOwnEvidenceOnlyIfAssessed() {
    Experiment experiment =
        halvingOnLine().set(Setting.TOLERANCE, 1e-3).set(Setting.MAX_ITERATIONS, 50);
    assertThat(first(experiment.run(folder)).status()).isEqualTo("budget");
    RunRecord assessed = first(experiment.set(Setting.ASSESS, true).run(folder));
    assertThat(assessed.status()).isEqualTo("converged");
    assertThat(assessed.iterations()).isEqualTo(10);
  }

  @Test
  void findsTheSolutionOfDataFromFiles() throws IOException {
    // The least-norm solution of x1 + x2 = 2 is (1, 1).
    Settings data =
        Settings.of(Setting.MATRIX, Files.writeString(folder.resolve("a.csv"), "1,1\n2,2\n"))
            .with(Setting.RHS, Files.writeString(folder.resolve("b.csv"), "2\n4\n"));
    Results results =
        quick()
            .problem(data)
            .algorithm("fixed", Fixtures.mapping(x -> 1))
            .stop("iterations(1)")
            .run(folder.resolve("out"));
    assertThat(first(results).distance()).isCloseTo(Math.sqrt(0.5), within(1e-8));
    assertThat(results.rows().get(0).problemLabel()).isEqualTo("a.csv");
    assertThat(results.warnings()).isEmpty();
  }

  @Test
  void saysWhenTheReferenceIsNotShownToBeTheSolution() {
    Results results =
        halvingOnLine().stop("iterations(2)").set(Setting.REFERENCE, "halving").run(folder);
    assertThat(results.warnings())
        .singleElement()
        .asString()
        .contains("not shown to be the solution");
  }

  @Test
  void computesOneReferenceForEachDraw() {
    AtomicInteger starts = new AtomicInteger();
    Algorithm counted =
        request -> {
          starts.incrementAndGet();
          return Fixtures.halving().start(request);
        };
    drawn("big-sam", "ibig-sam(alpha=[3,4])")
        .define("counted", counted)
        .set(Setting.REFERENCE, "counted")
        .set(Setting.REFERENCE_ITERATIONS, 5)
        .run(folder);
    assertThat(starts).hasValue(4);
  }

  @Test
  void numbersDependNeitherOnOrderNorOnCompanyNorOnThreads() {
    List<String> together =
        numbers(
            drawn("big-sam", "ibig-sam")
                .engine(Bilevel.engine().withThreads(3))
                .run(folder.resolve("a")));
    assertThat(numbers(drawn("ibig-sam", "big-sam").run(folder.resolve("b")))).isEqualTo(together);
    Experiment alone = drawn("ibig-sam").seed(2).runs(1).engine(Bilevel.engine().withThreads(1));
    assertThat(together).containsAll(numbers(alone.run(folder.resolve("c"))));
  }

  @Test
  void eachDrawIsTheProblemOfItsSeed() {
    for (Row row : drawn().seed(7).run(folder).rows()) {
      assertThat(row.runs()).extracting(RunRecord::seed).containsExactly(7L, 8L, 9L, 10L);
      assertThat(row.problem()).startsWith("lasso(m=6, n=12, ").doesNotContain("seed");
      Result alone =
          Bilevel.problem("lasso(m=6, n=12, seed=9)")
              .solver()
              .algorithm(row.algorithm())
              .stop("iterations(40)")
              .solve();
      assertThat(row.runs().get(2).innerValue()).isEqualTo(alone.innerValue());
    }
  }

  @Test
  void warmUpRunsUntimedAndChangesNoNumber() {
    AtomicInteger starts = new AtomicInteger();
    Algorithm slowAtFirst =
        request -> {
          starts.incrementAndGet();
          return Fixtures.halving().start(request);
        };
    Experiment warm =
        quick()
            .problem("line", Fixtures::line)
            .algorithm("cold", slowAtFirst)
            .set(Setting.WARM_UP, true);
    RunRecord run = first(warm.stop("iterations(3)").run(folder));
    assertThat(starts).hasValueGreaterThan(1);
    assertThat(run.iterations()).isEqualTo(3);
    assertThat(run.distance()).isEqualTo(0.125);
  }

  @Test
  void expandsGridsAndTellsTheirPointsApart() {
    Results results =
        quick()
            .problem("lasso(m=4, n=6)")
            .set(Setting.PENALTY, "l1(weight=[1,2])")
            .algorithm(
                Settings.of(Setting.ALGORITHM, "ibig-sam(alpha=[3,4])").with(Setting.LABEL, "ours"))
            .algorithm("big-sam")
            .algorithm("big-sam")
            .algorithm(
                Settings.of(Setting.ALGORITHM, "big-sam").with(Setting.STOP, "iterations(9)"))
            .stop("iterations(2)")
            .set(Setting.REFERENCE, "none")
            .run(folder);
    assertThat(results.study().byProblem().keySet())
        .containsExactly("lasso(m=4, n=6), l1(weight=1)", "lasso(m=4, n=6), l1(weight=2)");
    assertThat(results.study().algorithmLabels())
        .containsExactly("ours, alpha=3", "ours, alpha=4", "big-sam", "big-sam #2");
    assertThat(results.rows())
        .extracting(row -> row.mean(RunRecord::iterations))
        .containsExactly(2.0, 2.0, 2.0, 9.0, 2.0, 2.0, 2.0, 9.0);
  }

  @Test
  void runsThatThrowOrDivergeAreRowsAndTheOthersGoOn() throws IOException {
    Results results =
        halvingOnLine()
            .algorithm("throws", Fixtures.mapping(x -> Integer.parseInt("boom")))
            .algorithm("explodes", Fixtures.mapping(x -> (x + 1) * 1e200))
            .algorithm("ibig-sam(alpha=1)")
            .stop("iterations(5)")
            .figureFormats(Set.of(FigureFormat.SVG))
            .run(folder);
    assertThat(results.rows())
        .extracting(row -> row.runs().get(0).status())
        .containsExactly("stopped", "failed", "diverged", "refused");
    assertThat(results.warnings()).hasSize(3);
    assertThat(Files.readAllLines(folder.resolve("results.csv")))
        .hasSize(5)
        .anyMatch(line -> line.contains("boom"));
    assertThat(numbers(Results.open(folder))).isEqualTo(numbers(results));
  }

  @Test
  void refusesWrongSpecsAndMissingFilesBeforeTouchingTheFolder() {
    Path out = folder.resolve("out");
    assertThatThrownBy(() -> drawn("big-sam", "ibig-sam(alfa=3)").run(out))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("alfa");
    assertThatThrownBy(() -> drawn().set(Setting.START, "absent.csv").run(out))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.csv");
    assertThatThrownBy(() -> drawn().published("x", "y", 1, 1).run(out))
        .hasMessageContaining("labels");
    assertThat(out).doesNotExist();
  }

  @Test
  void tasksAndRecordsTravelAsTextToWorkersWithTheirOwnCopies() throws IOException {
    Path center = Files.writeString(folder.resolve("c.csv"), "1\n".repeat(12));
    Path copy = Files.copy(center, folder.resolve("copy, elsewhere.csv"));
    Supplier<Experiment> experiment =
        () ->
            drawn()
                .set(Setting.OUTER, "squared-distance(center=" + center + ")")
                .set(Setting.START, center);
    Results local = experiment.get().run(folder.resolve("local"));
    RunExecutor remote =
        (engine, tasks, finished, cancelled) -> {
          assertThat(center.toFile().delete()).isTrue();
          for (RunTask task : tasks) {
            RunTask received = RunTask.fromJson(task.toJson()).withInputsAt(path -> copy);
            String answer = new RunWorker(engine).run(received, cancelled).orElseThrow().toJson();
            finished.accept(RunRecord.fromJson(answer));
          }
        };
    Results sent = experiment.get().executor(remote).run(folder.resolve("remote"));
    assertThat(sent.rows().get(1).runs())
        .extracting(RunRecord::distance)
        .doesNotContain(Double.NaN)
        .isEqualTo(local.rows().get(1).runs().stream().map(RunRecord::distance).toList());
  }

  @Test
  void traceAndReportStayBoundedAtAMillionIterations() throws IOException {
    Results results =
        quick()
            .problem("line", Fixtures::line)
            .algorithm("slow", Fixtures.mapping(x -> x + 1e-6))
            .stop("iterations(1000000)")
            .run(folder);
    double[] iterations =
        first(results).stored().trace().orElseThrow().column(Trace.Column.ITERATIONS);
    assertThat(iterations).hasSizeLessThan(200).startsWith(0, 1, 2).endsWith(1e6);
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(120_000);
  }

  @Test
  void saysWhenTheAccuracyIsAssessedAgainstASearchThatDidNotConverge() throws IOException {
    // No search confirms the solution (1/3, 1/3, 1/3) to 1e-22.
    Settings data =
        Settings.of(Setting.MATRIX, Files.writeString(folder.resolve("a.csv"), "1,1,1\n"))
            .with(Setting.RHS, Files.writeString(folder.resolve("b.csv"), "1\n"));
    Results results =
        quick()
            .problem(data)
            .algorithm("fixed", Fixtures.mapping(x -> 1))
            .stop("iterations(1)")
            .set(Setting.REFERENCE, "none")
            .set(Setting.TOLERANCE, 1e-20)
            .set(Setting.ASSESS, true)
            .run(folder.resolve("out"));
    assertThat(results.warnings()).singleElement().asString().contains("for the accuracy");
  }
}
