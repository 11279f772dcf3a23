package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
  private static final String LASSO = "--problem lasso(m=4,n=6) --stop iterations(7) ";

  @TempDir Path folder;
  private String out = "";
  private String err = "";

  /** Runs a command in which @ stands for the folder. */
  private int run(String command) {
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    String[] args = command.split(" ", -1);
    Arrays.setAll(args, i -> args[i].replace("@", folder.toString()));
    int status = Main.run(args, new PrintWriter(output), new PrintWriter(errors));
    out = output.toString();
    err = errors.toString();
    return status;
  }

  private int compare(String flags) {
    return run("compare --no-warm-up --figure-formats none --out @ " + flags);
  }

  @Test
  void printsARowForEachPointOfTheGridAndResumes() throws IOException {
    String flags = LASSO + "--algorithm ibig-sam(alpha=[3,4]) --runs 3 --json";
    assertThat(compare(flags)).isZero();
    assertThat(out).contains(", alpha=4, ", "\"runs\":3", "\"meanIterations\":7.0");
    assertThat(Files.readAllLines(folder.resolve("results.csv"))).hasSize(1 + 2 * 3);
    String first = out;
    assertThat(compare(flags)).isZero();
    assertThat(out).isEqualTo(first);
    assertThat(err).contains("6 of 6 runs are already stored");
  }

  @Test
  void drawsAStoredFolderAgain() {
    compare(LASSO + "--algorithm big-sam");
    assertThat(run("compare @ --figure-formats svg")).isZero();
    assertThat(folder.resolve("figures/lasso-m-4-n-6-seconds.svg")).exists();
  }

  @Test
  void aRefusedRunIsARowUnlessAllAre() {
    assertThat(compare(LASSO + "--algorithm ibig-sam(alpha=[1,3])")).isZero();
    assertThat(out).contains("1 refused", "1 stopped");
    assertThat(compare(LASSO + "--algorithm ibig-sam(alpha=1)")).isEqualTo(2);
    assertThat(err).contains("alpha");
  }

  @ParameterizedTest
  @CsvSource({
    "compare --out @, give --problem",
    "compare @/absent.yaml, no such file",
    "compare @, holds no experiment",
    "compare @/e.yaml --algorithm big-sam, drop it",
    "compare --problem baart --runs 0 --out @, runs must be",
    "compare --problem baart --reference bigsam --out @, big-sam",
    "reproduce table3 --out @, choose from",
    "solve --problem baart --report @/absent/report.html, cannot write the report"
  })
  void refusesBadInput(String command, String message) {
    assertThat(run(command)).isEqualTo(2);
    assertThat(err).contains(message);
  }

  @Test
  void aPrintedExperimentOfThePaperRunsUnderCompare() throws IOException {
    assertThat(run("reproduce table1 --print")).isZero();
    Files.writeString(folder.resolve("mine.yaml"), out.replace("n=1000", "n=8"));
    assertThat(compare("@/mine.yaml --runs 1 --max-iterations 20")).isZero();
    assertThat(out).contains("Foxgood", "119.15");
  }

  @Test
  void solveReportsWithoutChangingItsAnswer() throws IOException {
    String solve = "solve " + LASSO + "--algorithm big-sam --json";
    run(solve);
    String plain = out.substring(out.indexOf("\"solution\""));
    assertThat(run(solve + " --report @/run.html")).isZero();
    assertThat(out.substring(out.indexOf("\"solution\""))).isEqualTo(plain);
    assertThat(Files.readString(folder.resolve("run.html")))
        .contains("big-sam on lasso(m=4,n=6)", "Inner gap", "planted");
  }
}
