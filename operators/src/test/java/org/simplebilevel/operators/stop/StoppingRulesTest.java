package org.simplebilevel.operators.stop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.prox.L1Norm;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.operators.smooth.SquaredNorm;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.StoppingRule;

class StoppingRulesTest {
  /** f = ((x - 2)² + misfit²)/2, which is least at x = 2. */
  private static BilevelProblem problem(double misfit) {
    Observations data =
        new Observations(LinearOperators.of(new double[][] {{1}, {0}}), new double[] {2, misfit});
    return BilevelProblem.builder(1).loss(new LeastSquares(data)).outer(new SquaredNorm()).build();
  }

  private static void assertFiresBetween(
      StoppingRule rule, BilevelProblem problem, double far, double near) {
    assertThat(rule.check(new At(problem, 1, far))).isEmpty();
    assertThat(rule.check(new At(problem, 2, near))).isPresent();
  }

  @Test
  void theInnerGapIsRelativeToTheOptimum() {
    assertFiresBetween(new InnerGap(0.01), problem(3), 2.31, 2.29);
    assertFiresBetween(new InnerGap(0.25, 4), problem(3), 3.01, 2.99);
    assertFiresBetween(new InnerGap(0.5, OptionalDouble.empty(), false), problem(3), 3.01, 2.99);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-13})
  void anOptimumOfZeroMakesTheGapRelativeToTheLossAtTheOrigin(double misfit) {
    assertFiresBetween(new InnerGap(0.01), problem(misfit), 2.21, 2.19);
  }

  @Test
  void distanceIsAbsoluteUnlessAsked() {
    assertFiresBetween(new Distance(0.1), problem(0), 2.11, 2.09);
    assertFiresBetween(new Distance(0.1, Optional.empty(), true), problem(0), 2.21, 2.19);
    assertFiresBetween(
        new Distance(0.1, Optional.of(new double[] {0}), true), problem(0), 0.11, 0.09);
    assertThatThrownBy(() -> new Distance(1, new double[2]).check(new At(problem(0), 1, 0)))
        .hasMessageContaining("2 entries");
  }

  @Test
  void theResidualSeesThePenalty() {
    assertFiresBetween(new Residual(0.1), problem(3), 2.21, 2.19);
    assertFiresBetween(
        new Residual(0.1, false),
        problem(3).toBuilder().penalty(new L1Norm(0.5)).build(),
        1.61,
        1.59);
  }

  @Test
  void discrepancyTakesTheProblemsNoiseOrAGivenOne() {
    assertFiresBetween(new Discrepancy(OptionalDouble.of(2.5), 2), problem(3), 6.01, 5.99);
    assertFiresBetween(
        new Discrepancy(), problem(0).toBuilder().noiseNorm(1).build(), 3.011, 3.009);
    assertThatThrownBy(() -> new Discrepancy().check(new At(problem(0), 1, 0)))
        .hasMessageContaining("noise=");
  }

  @Test
  void combinationsAreCertainToFireOnlyIfEnoughOfTheirRulesAre() {
    List<StoppingRule> mixed = List.of(new IterationLimit(4), new Distance(0.1));
    List<StoppingRule> certain = List.of(new IterationLimit(4), new TimeLimit(0.2));
    At early = new At(problem(0), 1, 2);
    assertThat(new AnyOf(mixed).check(early)).isPresent();
    assertThat(new AllOf(mixed).check(early)).isEmpty();
    assertThat(new AllOf(mixed).check(new At(problem(0), 4, 2)).orElseThrow().reason())
        .contains("4 iterations", "distance");
    assertThat(new AnyOf(mixed).fractionDone(early)).hasValue(0.25);
    assertThat(new AllOf(mixed).fractionDone(early)).isEmpty();
    assertThat(new AnyOf(certain).fractionDone(early)).hasValue(0.5);
    assertThat(new AllOf(certain).fractionDone(early)).hasValue(0.25);
  }

  @Test
  void limitsFireWhenTheyAreReached() {
    assertFiresBetween(new IterationLimit(2), problem(0), 0, 0);
    assertFiresBetween(new TimeLimit(0.2), problem(0), 0, 0);
  }

  private record At(BilevelProblem problem, long iteration, double x) implements Progress {
    @Override
    public double seconds() {
      return iteration / 10.0;
    }

    @Override
    public long gradientEvaluations() {
      return iteration;
    }

    @Override
    public double[] point() {
      return new double[] {x};
    }

    @Override
    public double innerValue() {
      return problem.innerValue(point());
    }

    @Override
    public double outerValue() {
      return problem.outerValue(point());
    }

    @Override
    public Accuracy accuracy() {
      return Accuracy.UNKNOWN;
    }

    @Override
    public Reference reference() {
      return new Reference(problem, new double[] {2}, Accuracy.UNKNOWN);
    }
  }
}
