package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Progress;

class MetricsTest {
  @TempDir Path folder;

  /**
   * Measures at (3, 0, 1e-9) where the solution is (1, 1, 0), with the unknowns a, b and intercept.
   */
  private static double measured(String spec) {
    BilevelProblem problem =
        Bilevel.problem(new double[][] {{1, 1, 0}}, new double[] {2}).build().toBuilder()
            .names(List.of("a", "b", "intercept"))
            .build();
    Metric metric = Bilevel.engine().build(Metric.class, spec, Context.of(problem));
    double[] found = new double[1];
    Bilevel.solver(problem)
        .algorithm("big-sam")
        .start(new double[] {3, 0, 1e-9})
        .maxIterations(0)
        .listener(
            new Listener() {
              @Override
              public void onStep(Progress progress) {
                found[0] = metric.measure(progress);
              }
            })
        .solve();
    return found[0];
  }

  @ParameterizedTest
  @CsvSource({"outer-gap, 3.5", "support, 1", "support(threshold=0), 2"})
  void measuresItsFormula(String spec, double expected) {
    assertThat(measured(spec)).isCloseTo(expected, within(1e-9));
  }

  @Test
  void psnrFallsBackOnTheReference() {
    assertThat(measured("psnr(peak=10)")).isCloseTo(10 * Math.log10(100 / (5.0 / 3)), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"root-mean-square, 5", "mean-absolute, 4", "misclassified, 0.5"})
  void heldOutRowsAreMatchedByNameAndMayHoldText(String error, double expected) throws IOException {
    // The predictions are 0 and 6, for the labels 1 and -1, but for a tiny intercept.
    Path rows =
        Files.writeString(folder.resolve("rows.csv"), "town,y,b,a\nAlby,1,5,0\nBree,-1,7,2\n");

    assertThat(measured("held-out(data=\"" + rows + "\", target=y, error=" + error + ")"))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void heldOutRowsThatDoNotFitAreRefused() throws IOException {
    Path rows = Files.writeString(folder.resolve("rows.csv"), "y,a,c\n1,5,0\n2,7,2\n");

    assertThatThrownBy(() -> measured("held-out(data=\"" + rows + "\", target=y)"))
        .hasMessageContaining("no column 'b'");
    assertThatThrownBy(() -> measured("held-out")).hasMessageContaining("holds no rows back");
  }
}
