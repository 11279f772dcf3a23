package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.StepSchedule;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.testkit.Outcome.Status;

class AlgorithmFaultsTest {
  /** Sequential averaging, whose parts a test replaces. */
  private static class Averaging implements Iteration {
    final BilevelProblem problem;
    final double step;
    final StepSchedule weights;
    double[] x;
    double moved = Double.POSITIVE_INFINITY;
    long n;

    Averaging(SolveRequest request, StepSchedule weights) {
      this.problem = request.problem();
      this.step = 1 / problem.loss().lipschitz().orElseThrow(() -> new InputException("needs L"));
      this.weights = weights;
      this.x = request.start();
      if (problem.outerProx().isPresent()) {
        throw new InputException("needs a smooth h");
      }
    }

    @Override
    public void step() {
      double[] inner =
          Algebra.prox(
              problem.penalty(), Algebra.plus(x, -step, Algebra.gradient(problem.loss(), x)), step);
      double[] outer = Algebra.minus(x, Algebra.gradient(problem.outerSmooth().orElseThrow(), x));
      double[] next = Algebra.plus(inner, weights.at(++n), Algebra.minus(outer, inner));
      moved = Vectors.distance(x, next);
      x = next;
    }

    @Override
    public double[] point() {
      return x;
    }
  }

  private static List<Check> checks(Algorithm algorithm) {
    return Checks.of(Algorithm.class, fixture -> algorithm, 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.1})
  void aSlowMethodPasses(double scale) {
    assertSound(checks(request -> new Averaging(request, n -> scale / n)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void aMethodThatIgnoresTheOuterFunctionOrKeepsItsWeight(double weight) {
    assertThat(assertCaught(checks(request -> new Averaging(request, n -> weight)), "approaches"))
        .contains("A = [[", "solution = [");
  }

  /** It comes within a hundredth of the solution, and no closer. */
  @ParameterizedTest
  @ValueSource(ints = {100, 200})
  void aRestartThatLosesTheCount(int period) {
    assertThat(
            assertCaught(
                checks(request -> new Averaging(request, n -> 0.8 / Math.min(n, 5 * period))),
                "approaches"))
        .contains("stopped falling");
    assertCaught(
        checks(request -> new Averaging(request, n -> 0.8 / (1 + (n - 1) % period))), "approaches");
  }

  @Test
  void aMethodThatIgnoresThePenalty() {
    assertCaught(
        checks(
            request ->
                new Averaging(
                    request.withProblem(
                        request.problem().toBuilder().penalty(BoxedNet.unbounded(0, 0)).build()),
                    n -> 0.8 / n)),
        "approaches");
  }

  @Test
  void aSmallStepTakenForEvidence() {
    assertThat(
            assertCaught(
                checks(
                    request ->
                        new Averaging(request, n -> 0.8 / n) {
                          @Override
                          public Accuracy accuracy() {
                            return new Accuracy(moved / Vectors.norm(x), Accuracy.Basis.ESTIMATE);
                          }
                        }),
                "claims no accuracy"))
        .contains("converged");
  }

  @Test
  void aBaselineIsNotHeldToTheSolution() {
    List<Check> checks =
        checks(
            request ->
                new Averaging(request, n -> 0.2) {
                  @Override
                  public Optional<Stop> finished() {
                    return Optional.of(Stop.because("a fixed point")).filter(stop -> moved < 1e-9);
                  }
                });
    assertThat(checks.stream().map(check -> check.run().status()))
        .contains(Status.SKIPPED)
        .doesNotContain(Status.FAILED);
  }

  @Test
  void anIgnoredStart() {
    assertCaught(
        checks(request -> new Averaging(SolveRequest.of(request.problem()), n -> 0.8 / n)),
        "starts at the start");
  }

  @Test
  void aRefusalThatIsNoInputException() {
    assertCaught(
        checks(
            request ->
                new Averaging(
                    request.withTolerance(request.problem().loss().lipschitz().getAsDouble()),
                    n -> 0.8 / n)),
        "refuses with an InputException");
  }

  @Test
  void aPointThatIsNotFinite() {
    assertCaught(checks(request -> new Averaging(request, n -> 1.0 / (n - 1))), "finite point");
  }

  @Test
  void stateOutsideTheIteration() {
    assertThat(
            assertCaught(
                Checks.of(
                    Algorithm.class,
                    fixture -> {
                      AtomicLong steps = new AtomicLong();
                      return request -> new Averaging(request, n -> 0.8 / steps.incrementAndGet());
                    }),
                "do not disturb"))
        .contains("same Algorithm");
  }

  @Test
  void aGradientWrittenOverItsInput() {
    assertThat(
            assertCaught(
                checks(
                    request ->
                        new Averaging(request, n -> 0.8 / n) {
                          @Override
                          public void step() {
                            problem.loss().gradient(x, x);
                          }
                        }),
                "finite point"))
        .contains("both input and output");
  }

  /**
   * The kit's answers are only as good as its solutions, so a descent method tries to beat them.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8})
  void theKnownSolutionsCannotBeImproved(int size) {
    for (KnownProblem known : KnownProblems.of(size)) {
      BilevelProblem problem = known.problem().toBuilder().knownSolution(known.solution()).build();
      List<Check> checks = Checks.of(ProblemSource.class, fixture -> () -> problem);
      assertSound(
          checks.stream().filter(check -> check.name().contains("known solution")).toList());
    }
  }

  @Test
  void aProblemOfTheCallers() {
    BilevelProblem.Builder line =
        BilevelProblem.builder(2)
            .loss(
                new SquaredResidual(
                    new Observations(
                        new SmallOperator(DenseMatrix.of(new double[][] {{1, 1}})),
                        new double[] {2}),
                    0))
            .outer(SquaredResidual.distanceTo(new double[] {1, 0}));
    BilevelProblem problem = line.knownSolution(new double[] {1.5, 0.5}).build();
    assertSound(
        Checks.onProblem(fixture -> request -> new Averaging(request, n -> 0.8 / n), problem));
    assertCaught(
        Checks.onProblem(fixture -> request -> new Averaging(request, n -> 0), problem),
        "approaches");
  }
}
