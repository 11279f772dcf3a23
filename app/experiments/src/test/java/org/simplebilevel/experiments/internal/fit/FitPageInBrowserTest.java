package org.simplebilevel.experiments.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.simplebilevel.experiments.RunReport;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.experiments.internal.report.Browser;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.spi.BilevelProblem;

class FitPageInBrowserTest {
  private static final String MARKUP = "<img src=x onerror=\"document.title='ran'\">";

  @Test
  @Timeout(180)
  void drawsBarsToScaleWithoutErrorsOrRequests(@TempDir Path folder) throws IOException {
    // The best fits have x1 + x2 = 4 and x3 = 6.
    BilevelProblem problem =
        Bilevel.problem(new double[][] {{1, 1, 0}, {0, 0, 1}}, new double[] {4, 6})
            .penalty("nonnegative")
            .build();
    Solver solver = Bilevel.solver(problem.toBuilder().names(List.of(MARKUP, "b", "c")).build());
    RunReport report = RunReport.watch(Bilevel.engine(), solver, Settings.none(), () -> false);
    Path page = folder.resolve("fit.html");
    report.write(solver.solve(), MARKUP, page);
    try (Browser browser = Browser.start(folder.resolve("profile"))) {
      browser.open(page);
      assertThat(browser.evaluate("document.title")).isEqualTo("auto on " + MARKUP);
      assertThat(browser.evaluate("document.querySelector('tbody th').textContent"))
          .isEqualTo(MARKUP);
      assertThat(
              browser.evaluate(
                  """
                  [...document.querySelectorAll(".bar, .range")].map(mark => mark.offsetWidth)
                    .map((width, i, all) => (2 * width / all[0]).toFixed(1))
                  """))
          .isEqualTo("2.0,4.0,2.0,4.0,6.0");
      assertThat(browser.consoleMessages()).isEmpty();
      assertThat(browser.requestedUrls())
          .filteredOn(url -> !url.startsWith("data:"))
          .containsExactly(page.toUri().toString());
    }
  }
}
