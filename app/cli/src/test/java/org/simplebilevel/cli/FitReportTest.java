package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code solve --report} says, on problems whose answers are known in closed form. */
class FitReportTest {
  @TempDir Path folder;
  private String html = "";

  @Test
  void tiedCoefficientsHaveNamesAndRanges() throws IOException {
    // a + b = 4 and c = 3.
    assertThat(table("a,<b>,c,y\n1,1,0,4\n0,0,1,3\n", "--penalty nonnegative"))
        .containsSubsequence(
            "Solved.", "Many x fit", "a 2 0 to 4", "&lt;b&gt; 2 0 to 4", "c 3 fixed", "exact")
        .doesNotContain("Convergence", "percentile", folder.toString());
    assertThat(table("a,b,y\n1,1,4\n", "")).contains("a 2 −∞ to ∞", "no bound");
  }

  @Test
  void aUniqueFitHasResidualsAndNoRanges() throws IOException {
    // The mean is 3, which leaves -2, -1 and 3.
    assertThat(table("one,y\n1,1\n1,2\n1,6\n", ""))
        .contains("Only one x", "one 3", "root mean square of 2.16", "largest is 3, in row 3")
        .doesNotContain("range");
  }

  @Test
  void columnsInUnlikeUnitsAreDrawnByTheirEffect() throws IOException {
    StringBuilder rows = new StringBuilder("grams,share,y\n");
    for (int i = 0; i < 12; i++) {
      rows.append(1000 * (i % 2) + "," + i / 6 + "," + (7 + 2 * (i % 2) + 2 * (i / 6)) + "\n");
    }
    assertThat(table(rows.toString(), "--intercept"))
        .contains("grams 0.002", "share 2", "intercept 7");
    assertThat(
            Pattern.compile("class=\"bar\" style=\"([^\"]*)")
                .matcher(html)
                .results()
                .map(bar -> bar.group(1)))
        .containsExactly("left:4.55%;width:90.91%", "left:4.55%;width:90.91%");
  }

  @Test
  void countsAndClassesAreComparedOnTheirOwnScale() throws IOException {
    // The fitted rate is the mean count, 3; and three of four labels follow the sign of a.
    assertThat(table("one,y\n1,1\n1,2\n1,6\n", "--loss poisson"))
        .contains("exp(Ax)", "largest is 3, in row 3");
    assertThat(table("a,y\n1,2\n1,2\n-1,1\n1,1\n", "--loss logistic"))
        .contains("predicts class 2", "3 of the 4 rows");
  }

  @Test
  void aPublishedMethodIsMeasuredAndPlotted() throws IOException {
    assertThat(table("a,b,c,y\n1,2,0,5\n0,1,1,1\n", "--algorithm big-sam --stop iterations(200)"))
        .containsSubsequence(
            "Stopped", "from the solution by auto", "Convergence", "Inner gap", "Outer gap");
  }

  @Test
  void aSignalIsALineAndAnImageStandsBesideItsInput() throws IOException {
    String stopped = " --algorithm ibig-sam --stop iterations(50) --reference planted";
    assertThat(report(0, "--problem phillips(n=40)" + stopped))
        .contains("The signal x", "from the planted signal");
    assertThat(html).contains("class=\"line own\"").doesNotContain("class=\"bars\"");
    assertThat(report(0, "--problem deblur(size=8)" + stopped))
        .containsSubsequence("Input b", "Found", "Planted");
    assertThat(report(0, "--problem collinear(m=4,n=6) --image-width 3")).contains("A′b", "Found");
  }

  @Test
  void ofHundredsOfCoefficientsTheLargestHaveBars() throws IOException {
    String b =
        IntStream.rangeClosed(1, 300).mapToObj(i -> i % 2 * i + "\n").collect(Collectors.joining());
    Path rhs = Files.writeString(folder.resolve("b.csv"), b);
    assertThat(report(0, "--matrix diagonal(1) --rhs " + rhs))
        .containsSubsequence("150 are not 0", "x299 299", "x297 297", "All 300 values", "x300 0");
    assertThat(html.split("class=\"bar\"", -1)).hasSize(26);
  }

  @Test
  void ofManyColumnsInUnlikeUnitsThoseOfMostEffectHaveBars() throws IOException {
    // Each column has a row to itself. The last has the least coefficient and the most effect.
    StringBuilder rows = new StringBuilder();
    IntStream.range(0, 69).forEach(j -> rows.append("c" + j + ","));
    rows.append("dollars,y\n");
    IntStream.range(0, 69)
        .forEach(j -> rows.append("0,".repeat(j) + "1," + "0,".repeat(69 - j) + (j + 1) + "\n"));
    rows.append("0,".repeat(69) + "1000000,500\n");
    String text = table(rows.toString(), "");
    assertThat(text.substring(0, text.indexOf("All 70 values")))
        .containsSubsequence("25 largest in effect", "dollars 0.0005", "c68 69", "c45 46")
        .doesNotContain("c44 45");
  }

  @Test
  void zerosAreLeftOutUnlessAnotherBestFitMovesThem() throws IOException {
    // The best fits have x1 + x2 = 1 and nothing else; h puts all of it on x1.
    String names =
        IntStream.rangeClosed(1, 13).mapToObj(i -> "c" + i + ",").collect(Collectors.joining());
    String rows = names + "y\n1,1," + "0,".repeat(11) + "1\n0,0," + "1,".repeat(11) + "0\n";
    Path center = Files.writeString(folder.resolve("center.csv"), "5\n" + "0\n".repeat(12));
    String text =
        table(rows, "--penalty nonnegative --outer squared-distance(center=" + center + ")");
    assertThat(text.substring(0, text.indexOf("All 13 values")))
        .contains("1 is not 0", "c1 1 0 to 1", "c2 0 0 to 1")
        .doesNotContain("c3 0");
  }

  @Test
  void aProblemWithoutASolutionShowsNoAnswer() throws IOException {
    assertThat(report(3, "--problem lasso(m=4,n=6) --penalty simplex+box(upper=0.01)"))
        .contains("There is no solution")
        .doesNotContain("The answer", "The last point");
  }

  @Test
  void aDivergedRunShowsItsCourseButNoPoint() throws IOException {
    assertThat(
            report(
                3,
                "--problem collinear(m=4,n=6) --algorithm ibig-sam(step=50,unchecked=true) --stop iterations(5000)"))
        .contains("Not solved (diverged)", "Convergence")
        .doesNotContain("The last point");
  }

  private String table(String rows, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), rows);
    return report(0, ("--data " + file + " --target y " + flags).strip());
  }

  /** Returns the page's text. */
  private String report(int status, String flags) throws IOException {
    Path page = folder.resolve("fit.html");
    PluginRun run = PluginRun.of(("solve --report " + page + " " + flags).split(" "));
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    html = Files.readString(page);
    return html.substring(html.indexOf("<body>")).replaceAll("(<[^>]*>|\\s)+", " ");
  }
}
