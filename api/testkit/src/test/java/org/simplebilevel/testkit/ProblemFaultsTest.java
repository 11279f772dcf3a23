package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProblemSource;

class ProblemFaultsTest {
  /** The point of least norm on the line x + y = total. */
  private static BilevelProblem.Builder line(double total) {
    Observations data =
        new Observations(
            new SmallOperator(DenseMatrix.of(new double[][] {{1, 1}})), new double[] {total});
    return BilevelProblem.builder(2)
        .loss(new SquaredResidual(data, 0))
        .outer(SquaredResidual.distanceTo(new double[2]))
        .observations(data);
  }

  private static List<Check> checks(ProblemSource source) {
    return Checks.of(ProblemSource.class, fixture -> source);
  }

  @Test
  void aCorrectOnePasses() {
    assertSound(
        checks(
            () -> line(2).knownSolution(new double[] {1, 1}).planted(new double[] {2, 0}).build()));
  }

  @Test
  void unseededNoise() {
    assertCaught(checks(() -> line(Math.random()).build()), "same problem");
  }

  @Test
  void aSolutionOfOneLevelOnly() {
    assertThat(
            assertCaught(
                checks(() -> line(2).knownSolution(new double[] {2, 0}).build()), "known solution"))
        .startsWith("h is 2");
    assertThat(
            assertCaught(
                checks(() -> line(2).knownSolution(new double[] {0, 0}).build()), "known solution"))
        .startsWith("f + g is 2");
  }

  @Test
  void aFaultInAPart() {
    assertCaught(
        checks(
            () ->
                line(2)
                    .outer(new SquaredResidual(line(0).build().observations().orElseThrow(), 1))
                    .build()),
        "smooth outer part: the declared strong convexity");
    assertCaught(checks(() -> line(2).planted(new double[] {Double.NaN, 0}).build()), "planted");
  }
}
