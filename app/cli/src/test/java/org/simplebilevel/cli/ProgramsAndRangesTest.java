package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --model} and {@code ranges}, on the example in their pages. */
class ProgramsAndRangesTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private String plan = "";

  @BeforeEach
  void saveThePlan() throws IOException {
    plan = block("programs.md", 1);
    Files.writeString(folder.resolve("plan.mps"), plan);
  }

  @Test
  void thePagesShowWhatIsPrinted() throws IOException {
    assertThat(run("solve --model @plan.mps")).isZero();
    assertThat(out.toString().lines())
        .containsAll(block("programs.md", 2).lines().filter(line -> !line.equals("...")).toList());
    assertThat(run("ranges --model @plan.mps")).isZero();
    assertThat(out.toString().lines()).containsAll(block("ranges.md", 1).lines().toList());
  }

  @Test
  void crossedBoundsLeaveNoSolution() throws IOException {
    Files.writeString(folder.resolve("a.mps"), plan.replace("ENDATA", " LO bnd north 3\nENDATA"));
    assertThat(run("solve --model @a.mps")).isEqualTo(3);
    assertThat(out.toString()).startsWith("no solution");
    assertThat(run("ranges --model @a.mps --columns 1 --json")).isEqualTo(3);
    assertThat(out.toString()).contains("inner-infeasible", "\"lower\":[\"unknown\"]");
  }

  @Test
  void soDoSeparableClasses() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "u,y\n-2,0\n-1,0\n1,1\n3,1\n");
    assertThat(run("solve --data @a.csv --target y --loss logistic")).isEqualTo(3);
    assertThat(out.toString()).startsWith("no solution").contains("separable");
  }

  @Test
  void choosesColumnsInTheOrderGiven() {
    assertThat(run("ranges --model @plan.mps --columns ROAD,1-2 --columns north --json")).isZero();
    assertThat(out.toString()).contains("\"names\":[\"road\",\"north\",\"south\"]");
  }

  @Test
  void namesStayTextAndNoBoundIsSaid() throws IOException {
    Files.writeString(folder.resolve("a.mps"), "ROWS\n N c\nCOLUMNS\n =<b> c 0\nENDATA\n");
    assertThat(run("ranges --model @a.mps --json --out @r.csv --out @r.svg --out @r.pdf")).isZero();
    assertThat(out.toString()).contains("\"lower\":[0.0],\"upper\":[null]");
    assertThat(folder.resolve("r.csv")).content().contains("1,'=<b>,0,,0,converged,unbounded");
    assertThat(folder.resolve("r.svg")).content().contains("=&lt;b&gt;", "arrow: no bound");
    assertThat(folder.resolve("r.pdf")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "ranges --model @plan.mps --columns sea, north",
    "ranges --model @plan.mps --columns 2-5, from 1 to 4",
    "ranges --model @plan.mps --out @r.png, .svg",
    "solve --model @plan.mps --penalty l1, drop --loss",
    "solve --model @plan.mps --problem baart, in one way",
    "solve --model @plan.mps --trace @plan.mps, overwrite",
    "solve --model @none.mps, no such file"
  })
  void refusesBadInput(String line, String mend) {
    assertThat(run(line)).isEqualTo(2);
    assertThat(err.toString()).contains(mend);
  }

  private static String block(String page, int number) throws IOException {
    String text = Files.readString(Path.of("../../docs", page));
    return text.split("```text\\R", -1)[number].split("```", -1)[0];
  }

  /** Runs a line in which {@code @} stands for the folder. */
  private int run(String line) {
    out.getBuffer().setLength(0);
    String[] args = line.split(" ");
    Arrays.setAll(
        args,
        k -> args[k].startsWith("@") ? folder.resolve(args[k].substring(1)).toString() : args[k]);
    return Main.run(args, new PrintWriter(out, true), new PrintWriter(err, true));
  }
}
