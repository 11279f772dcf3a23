package org.simplebilevel.algorithms.ibigsam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.simplebilevel.algorithms.bigsam.BigSam;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.schedule.AlternatedInertia;
import org.simplebilevel.operators.schedule.ConstantInertia;
import org.simplebilevel.operators.schedule.NoInertia;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SolveRequest;

class IBigSamTest {
  /** f = (2x - 2)²/2 and h = x²/2, so L = 4. */
  private static final BilevelProblem LINE = problem(new double[][] {{2}}, 2);

  private static BilevelProblem problem(double[][] a, double... b) {
    return BilevelProblem.builder(a[0].length)
        .loss(new LeastSquares(new Observations(LinearOperators.of(a), b)))
        .outer(new SquaredNorm())
        .build();
  }

  private static Iteration run(Algorithm algorithm, BilevelProblem problem, int steps) {
    Iteration run = algorithm.start(SolveRequest.of(problem));
    for (int n = 0; n < steps; n++) {
      run.step();
    }
    return run;
  }

  private static List<String> codes(Algorithm algorithm, BilevelProblem problem) {
    return run(algorithm, problem, 3).diagnoses().stream().map(Diagnosis::code).toList();
  }

  @Test
  void theSecondStepIsThePapers() {
    // T(y) = (y + 1)/2 and z = 0, so s_1 = 1/2, x_2 = 1/4 and s_2 = (5/4 + theta_2/4)/2.
    IBigSam method = new IBigSam().withStep(0.125).withAveraging(n -> 0.5);
    assertThat(run(method, LINE, 2).point()[0]).isCloseTo((1.25 + 0.25 / 4) / 2, within(1e-15));
    assertThat(run(method.withAlpha(7), LINE, 2).point()[0])
        .isCloseTo((1.25 + 0.25 / 8) / 2, within(1e-15));
    assertThat(run(method.withEpsilon(n -> 0.01), LINE, 2).point()[0])
        .isCloseTo(0.63, within(1e-15));
  }

  @Test
  void withoutInertiaItIsBigSam() {
    BilevelProblem smooth =
        problem(new double[][] {{1, 2, -1}, {0.5, -1, 3}}, 1, 2).toBuilder()
            .penalty(new L1Norm(0.1))
            .build();
    for (BilevelProblem problem :
        List.of(smooth, smooth.toBuilder().outer(new SquaredNorm(), new L1Norm(1)).build())) {
      double[] expected = run(new BigSam(), problem, 50).point();
      assertThat(run(new IBigSam().withInertia(new NoInertia()), problem, 50).point())
          .containsExactly(expected);
      assertThat(run(new IBigSam(), problem, 50).point()).isNotEqualTo(expected);
    }
  }

  @Test
  void alternatedInertiaHonoursAlpha() {
    // With no inertia at n = 2, x_3 = 5/16 and the last move is 1/16; theta_3 = 2/(2 + alpha).
    IBigSam method =
        new IBigSam().withStep(0.125).withAveraging(n -> 0.5).withInertia(new AlternatedInertia());
    assertThat(run(method.withAlpha(5), LINE, 3).point()[0])
        .isCloseTo((1 + (5 + 2.0 / 7) / 16) / 2, within(1e-15));
  }

  @Test
  void valuesOutsideTheTheoryAreRefusedWithTheRangeUnlessUnchecked() {
    Map<IBigSam, String> ranges =
        Map.of(
            new IBigSam().withStep(0.6), "(0, 0.5)",
            new IBigSam().withOuterStep(1.1), "(0, 1]",
            new IBigSam().withAlpha(2), "at least 3");
    ranges.forEach(
        (method, range) -> {
          assertThatThrownBy(() -> run(method, LINE, 0))
              .isInstanceOf(InputException.class)
              .hasMessageContaining(range);
          assertThat(codes(method.withUnchecked(true), LINE)).containsExactly("outside-theory");
        });
    assertThatThrownBy(() -> run(new BigSam().withStep(0.3), LINE, 0))
        .hasMessageContaining("(0, 0.25]");
    assertThatThrownBy(() -> run(new IBigSam().withStep(-1).withUnchecked(true), LINE, 0))
        .hasMessageContaining("above 0");
    assertThatThrownBy(() -> run(new IBigSam().withAveraging(n -> 2.0 - n), LINE, 3))
        .hasMessageContaining("averaging at n = 3");
  }

  @Test
  void brokenAssumptionsAreDiagnosed() {
    assertThat(codes(new IBigSam(), LINE)).isEmpty();
    assertThat(codes(new IBigSam().withInertia(new ConstantInertia(0.9)), LINE))
        .containsExactly("outside-theory");
    assertThat(codes(new IBigSam(), LINE.toBuilder().outerProx(new L1Norm(1)).build()))
        .containsExactly("outer-not-strongly-convex", "moreau-envelope");
  }

  @Test
  void theChosenStepsAreReported() {
    Map<String, String> details = run(new IBigSam(), LINE, 0).details();
    assertThat(Double.parseDouble(details.get("step"))).isCloseTo(0.25, within(1e-7));
    assertThat(details).containsEntry("outer-step", "1.0");
  }
}
