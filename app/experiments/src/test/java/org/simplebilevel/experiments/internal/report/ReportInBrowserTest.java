package org.simplebilevel.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.Fixtures;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;

class ReportInBrowserTest {
  private static final String MARKUP = "</script><img src=x onerror=\"document.title='ran'\">";

  @TempDir Path folder;

  /** Counts the pixels in the first series' colour, in the first plot that is shown. */
  private static int bluePixels(Browser browser) throws IOException {
    return Integer.parseInt(
        browser.evaluate(
            """
            (canvas => canvas.getContext("2d")
              .getImageData(0, 0, canvas.width, canvas.height).data
              .filter((red, i, rgba) => i % 4 === 0 && red < 90 && rgba[i + 2] > 140 && rgba[i + 3] > 200)
              .length)(document.querySelector("figure:not([hidden]) canvas"))
            """));
  }

  @Test
  @Timeout(180)
  void drawsAndTogglesWithoutErrorsOrRequests() throws IOException {
    Fixtures.drawn("big-sam", "auto", "ibig-sam(alpha=1)")
        .algorithm(Settings.of(Setting.ALGORITHM, "ibig-sam").with(Setting.LABEL, MARKUP))
        .problem(Settings.of(Setting.PROBLEM, "deblur(size=6)").with(Setting.REFERENCE, "none"))
        .title(MARKUP)
        .run(folder);
    Path report = folder.resolve("report.html");
    try (Browser browser = Browser.start(folder.resolve("profile"))) {
      browser.open(report);
      assertThat(bluePixels(browser)).isGreaterThan(50);
      assertThat(browser.evaluate("document.querySelector('.image img').naturalWidth"))
          .isEqualTo("6");
      browser.click("#series button");
      assertThat(bluePixels(browser)).isZero();
      for (int i = 2; i <= 4; i++) {
        browser.click("#series button:nth-child(" + i + ")");
      }
      browser.click("#series button");
      browser.click("input[value=seconds]");
      browser.click("#spread");
      assertThat(browser.evaluate("document.querySelector('figure:not([hidden])').dataset.cost"))
          .isEqualTo("seconds");
      assertThat(bluePixels(browser)).isGreaterThan(50);
      browser.click("figure:not([hidden]) .u-over");
      assertThat(
              browser.evaluate(
                  "document.querySelector('figure:not([hidden]) .readout').textContent"))
          .startsWith("big-sam: ");
      assertThat(browser.evaluate("document.title")).isEqualTo(MARKUP);
      assertThat(browser.evaluate("document.querySelector('#series').lastChild.textContent"))
          .isEqualTo(MARKUP);
      assertThat(browser.consoleMessages()).isEmpty();
      assertThat(browser.requestedUrls())
          .filteredOn(url -> !url.startsWith("data:"))
          .containsExactly(report.toUri().toString());
    }
  }

  @Test
  @Timeout(180)
  void changesAxesSavesFiguresCopiesTheTableAndFitsAPhone() throws IOException {
    Fixtures.drawn("ibig-sam(alpha=[3,30,300])", "ibig-sam(alpha=[3,30], step=[0.001,0.002])")
        .algorithm(Settings.of(Setting.ALGORITHM, "big-sam").with(Setting.LABEL, "=1+1"))
        .run(folder);
    try (Browser browser = Browser.start(folder.resolve("profile"))) {
      browser.open(folder.resolve("report.html"));
      String right =
          "shown.get(document.querySelector('[data-cost=iterations] .plot')).chart.scales.x.max";
      assertThat(Double.parseDouble(browser.evaluate(right)))
          .isCloseTo(Math.log10(40), within(1e-6));
      browser.click("#x-scale option:last-child");
      assertThat(browser.evaluate(right)).isEqualTo("40");

      assertThat(
              browser.evaluate(
                  "[...document.querySelectorAll('figure:not([hidden])')].map(figure => drawingOf(figure, shown)).join()"))
          .contains(">alpha=30<", ">=1+1<", ">step<", "<polyline")
          .doesNotContain("NaN", "undefined");
      assertThat(browser.evaluate("tabSeparated(document.getElementById('summary'))"))
          .contains("'=1+1\t")
          .hasLineCount(10);
      assertThat(browser.evaluate("report.latex.summary"))
          .isEqualTo(Files.readString(folder.resolve("table.tex")));

      // An infinite percentile is stored as null; its band must reach the edge and not vanish.
      assertThat(
              browser.evaluate(
                  """
                  (view => view.lines[0].band[0][1] === view.yRange[1])(viewOf(
                    { style: "sweep", curves: [{ series: 0, x: [1, 2], y: [2, 3], low: [1, 1], high: [4, null] }] },
                    { ...report.limits, hidden: new Set(), spread: true, x: "auto", y: "auto" }))
                  """))
          .isEqualTo("true");

      browser.resize(390, 800);
      assertThat(
              browser.evaluate(
                  "[...document.querySelectorAll('td.number')].every(cell => cell.getBoundingClientRect().right <= 390)"))
          .isEqualTo("true");
      assertThat(browser.consoleMessages()).isEmpty();
    }
  }
}
