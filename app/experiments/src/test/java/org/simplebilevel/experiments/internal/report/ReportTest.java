package org.simplebilevel.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.experiments.Fixtures.quick;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.experiments.internal.figure.ConvergencePlots;
import org.simplebilevel.experiments.internal.figure.History;
import org.simplebilevel.experiments.internal.figure.Profiles;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.Picture;
import org.simplebilevel.experiments.internal.table.Numbers;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.BilevelProblem;

class ReportTest {
  private static final String AWKWARD = "=α_1 & 50% <b>\"x\", {{data}} 日";

  @TempDir Path folder;

  private static Experiment race() {
    return quick()
        .problem("line", Fixtures::line)
        .stop("distance(0.01)")
        .set(Setting.MAX_ITERATIONS, 30)
        .algorithm("halving", Fixtures.halving())
        .algorithm("quartering", Fixtures.mapping(x -> 2 - (2 - x) / 4))
        .algorithm("idle", Fixtures.mapping(x -> x));
  }

  @Test
  void theBandRunsFromTheTenthToTheNinetiethPercentile() {
    List<History> runs =
        IntStream.rangeClosed(0, 10)
            .mapToObj(i -> new History(new double[] {0, 1}, new double[] {99, i}))
            .toList();
    Curve curve = ConvergencePlots.spread("a", 0, runs);
    assertThat(new double[] {curve.x[0], curve.low[0], curve.y[0], curve.high[0]})
        .containsExactly(1, 1, 5, 9);
  }

  @Test
  void aCurveEndsWithTheMedianRunAndEndedRunsKeepTheirValue() {
    List<History> runs =
        List.of(
            new History(new double[] {0, 1}, new double[] {99, 1}),
            new History(new double[] {0, 1, 2}, new double[] {99, 9, 8}),
            new History(new double[] {0, 1, 3}, new double[] {99, 8, 2}));
    Curve curve = ConvergencePlots.spread("a", 0, runs);
    assertThat(curve.x).containsExactly(1, 2);
    assertThat(curve.y).containsExactly(8, 4);
  }

  @Test
  void profilesCountRatiosToTheBestAndNeverAFailure() {
    // The distance 2 / 2^n is below 0.01 after 8 steps, and 2 / 4^n after 4.
    List<Curve> curves =
        new Profiles(Fixtures.studyOf(race().run(folder)))
            .plot(Profiles.Goal.FINISH, Cost.ITERATIONS)
            .curves();
    assertThat(curves.get(0).x).startsWith(1, 2, 2);
    assertThat(curves.get(0).y).containsExactly(0, 0, 1, 1);
    assertThat(curves.get(1).y).containsOnly(1);
    assertThat(curves.get(2).y).containsOnly(0);
  }

  @Test
  void usersTextStaysTextInEveryFile() throws Exception {
    race()
        .algorithm(Settings.of(Setting.ALGORITHM, "halving").with(Setting.LABEL, AWKWARD))
        .title(AWKWARD)
        .figureFormats(EnumSet.allOf(FigureFormat.class))
        .run(folder);
    assertThat(Files.readString(folder.resolve("results.csv")))
        .contains("\"'=α_1 & 50% <b>\"\"x\"\", {{data}} 日\"");
    assertThat(Files.readString(folder.resolve("table.tex")))
        .contains("=$\\alpha$\\_1 \\& 50\\%", "$<$b$>$");
    assertThat(Files.readString(folder.resolve("report.html")))
        .doesNotContain("<b>")
        .contains("{{data}} 日</h1>");
    Path svg = folder.resolve("figures/line-iterations.svg");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains(AWKWARD);
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("figures/line-iterations.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains(AWKWARD.replace('日', '?'));
    }
  }

  @Test
  void removesItsOwnStaleFiguresOnly() throws IOException {
    race().figureFormats(Set.of(FigureFormat.SVG)).run(folder);
    Path own = Files.writeString(folder.resolve("figures/mine.svg"), "precious");
    race().run(folder);
    assertThat(folder.resolve("figures").toFile().list()).containsExactly("mine.svg");
    assertThat(own).hasContent("precious");
  }

  @ParameterizedTest
  @CsvSource({
    "0.000012345,1.2e-5",
    "-999999,-1.0e6",
    "0.0999,0.10",
    "1234,1200",
    "0,0",
    "NaN,-",
    "2,2.0"
  })
  void roundsToSignificantDigits(double value, String shown) {
    assertThat(Numbers.rounded(value, 2)).isEqualTo(shown);
  }

  @Test
  void shrinksLargeImagesAndKeepsTheSpikesOfLongSignals() {
    double[] x = new double[600 * 300];
    x[601] = -9;
    BilevelProblem signal = Bilevel.problem(new double[][] {x}, new double[] {1}).build();
    Yardstick none = Yardstick.missing("");
    assertThat(Picture.of(signal, x, none).layer(Picture.RECOVERED).orElseThrow())
        .hasSizeLessThanOrEqualTo(2048)
        .contains(-9);
    Picture image = Picture.of(signal.toBuilder().imageWidth(600).build(), x, none);
    assertThat(image.width()).isEqualTo(200);
    assertThat(image.layer(Picture.RECOVERED).orElseThrow()).hasSize(200 * 100).startsWith(-1, 0);
  }
}
