package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShownEntriesTest {
  @Test
  void aSparseSolutionIsPrintedByItsNonzeroEntries(@TempDir Path folder) throws IOException {
    // With A = I and an l1 weight of 1, the solution is b shrunk towards 0 by 1.
    String b = "0.5\n".repeat(40) + "4\n" + "-0.5\n".repeat(8) + "-3\n";
    Path rhs = Files.writeString(folder.resolve("b.csv"), b);
    PluginRun run =
        PluginRun.of(
            "solve", "--matrix", "diagonal(1)", "--rhs", rhs.toString(), "--penalty", "l1(1)");
    assertThat(run.out().substring(run.out().lastIndexOf("solution  ")).lines().map(String::strip))
        .containsExactly(
            "solution     50 entries, 0 but for these 2", "x41   3.000000000", "x50  -2.000000000");
  }

  @Test
  void ofManyNonzeroEntriesTheLargestComeFirst() {
    double[] x = new double[200];
    Arrays.setAll(x, i -> i % 5 == 0 ? -i : 0);
    ShownEntries shown = ShownEntries.of(x);
    assertThat(shown.places()).hasSize(12).startsWith(195, 190);
    assertThat(shown.heading()).contains("39 nonzero");
    assertThat(shown.isComplete()).isFalse();
  }

  @Test
  void aDenseSolutionIsShownWholeOrByItsStart() {
    double[] ones = new double[31];
    Arrays.fill(ones, 1);
    assertThat(ShownEntries.of(Arrays.copyOf(ones, 30)).places()).hasSize(30);
    assertThat(ShownEntries.of(ones).places()).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(ShownEntries.of(new double[31]).heading()).isEqualTo("31 entries, all 0");
  }

  @Test
  void awkwardNamesLeaveEachValueBesideItsName(@TempDir Path folder) throws IOException {
    String question = "word ".repeat(30).strip();
    Path table =
        Files.writeString(
            folder.resolve("t.csv"),
            "面積（㎡）,\"two\nlines\u001b[2J\"," + question + ",y\n1,0,0,1\n0,1,0,2\n0,0,1,3\n");
    String out = PluginRun.of("solve", "--data", table.toString(), "--target", "y").out();
    assertThat(out)
        .containsPattern("two lines \\[2J +2\\.0+\\R")
        .containsPattern("word +3\\.0+\\R +word")
        .doesNotContain("\u001b");
    assertThat(out.split("word", -1)).hasSize(31);
    assertThat(out.lines()).allMatch(line -> line.length() <= 100 && !line.isBlank());
    // Each of these four characters takes two cells.
    assertThat(Columns.padded("面（）🙂", 10)).isEqualTo("面（）🙂  ");
  }
}
