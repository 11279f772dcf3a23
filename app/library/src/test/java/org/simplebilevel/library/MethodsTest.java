package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.prox.Nonnegative;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.Vectors;

/** What every first-order method must do, on problems with closed-form solutions. */
class MethodsTest {
  private static final double[][] ROW = {{1, 2, -1}};

  /** The least-norm nonnegative point with x + 2y - z = 5 is (1, 2, 0). */
  private static ProblemBuilder plane() {
    return Bilevel.problem(ROW, new double[] {5}).penalty("nonnegative");
  }

  private static double[] solve(ProblemBuilder problem, String algorithm, int steps) {
    return problem
        .solver()
        .algorithm(algorithm)
        .stop("iterations(" + steps + ")")
        .solve()
        .solution();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "big-sam",
        "ibig-sam",
        "ibig-sam(inertia=alternated)",
        "bi-sg",
        "fbi-pg",
        "ire-pg",
        "ada-bim",
        "continuation"
      })
  void approachesTheSolutionFromAnInnerMinimizer(String algorithm) {
    Result result =
        plane()
            .solver()
            .algorithm(algorithm)
            .start(new double[] {6, 0, 1})
            .stop("iterations(20000)")
            .solve();
    assertThat(result.solution())
        .containsExactly(new double[] {1, 2, 0}, within(algorithm.equals("fbi-pg") ? 0.05 : 0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "big-sam",
        "ibig-sam",
        "bi-sg",
        "fbi-pg",
        "ire-pg",
        "ada-bim",
        "continuation",
        "tikhonov"
      })
  void minimizesTheOuterFunctionAloneIfTheMatrixIsZero(String algorithm) {
    ProblemBuilder problem =
        Bilevel.problem(new double[1][2], new double[] {1}).outer("squared-distance(3)");
    assertThat(solve(problem, algorithm, 5000)).containsExactly(new double[] {3, 3}, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"big-sam", "bi-sg", "fbi-pg", "ire-pg", "ada-bim", "continuation", "tikhonov"})
  void takesTheSameStepsInAnyUnits(String algorithm) {
    double unitOfA = 0x1p-40;
    double unitOfX = 0x1p70;
    for (String outer : List.of("smoothness", "l1")) {
      double[] expected = solve(plane().outer(outer), algorithm, 25);
      double[][] a = {Arrays.stream(ROW[0]).map(entry -> unitOfA * entry).toArray()};
      ProblemBuilder scaled =
          Bilevel.problem(a, new double[] {5 * unitOfA * unitOfX})
              .penalty("nonnegative")
              .outer(outer);
      double[] found = Arrays.stream(solve(scaled, algorithm, 25)).map(x -> x / unitOfX).toArray();
      assertThat(found).as(outer).containsExactly(expected, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"bi-sg, 0.05", "fbi-pg, 0.01", "ire-pg, 0.01", "ada-bim, 0.01", "continuation, 1e-6"})
  void handlesAProxWhoseSumWithThePenaltyIsUnknown(String algorithm, double error) {
    ProblemBuilder problem = plane().penalty(new OpaqueNonnegative()).outer("squared-norm+l1(1)");
    assertThat(solve(problem, algorithm, 20_000))
        .containsExactly(new double[] {0.6, 2.2, 0}, within(error));
  }

  @ParameterizedTest
  @CsvSource({
    "ire-pg, 0.01",
    "ada-bim, 0.01",
    "continuation, 1e-6",
    "tikhonov, 0.01",
    "big-sam(step=0.1), 0.01"
  })
  void needsNoLipschitzConstant(String algorithm, double error) {
    assertThat(solve(plane().loss(new OpaqueLoss()), algorithm, 20_000))
        .containsExactly(new double[] {1, 2, 0}, within(error));
  }

  @ParameterizedTest
  @ValueSource(strings = {"big-sam", "ibig-sam", "bi-sg", "fbi-pg"})
  void namesAMethodThatBacktracksIfItCannot(String algorithm) {
    assertThatThrownBy(() -> solve(plane().loss(new OpaqueLoss()), algorithm, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Lipschitz", "continuation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        // Each is worked out from the method's formulas for f = (x - 2)²/2 and h = x²/2, from 0.
        "bi-sg(step=0.5, scale=0.5); 2; 1.25",
        "bi-sg(step=0.5, scale=0.5, exponent=1, unchecked=true); 3; 1.46875",
        "ire-pg(weights=harmonic(3), scale=1); 2; 0.8",
        "fbi-pg(scale=1, exponent=1, alpha=2, unchecked=true); 3; 1.53125",
        "ada-bim(scale=1, first-step=1); 1; 0.5",
        "ada-bim(scale=1, first-step=0.25); 2; 1.03033009",
        "ada-bim(scale=1, first-step=0.25, longest-step=0.4); 2; 0.95"
      })
  void firstStepsFollowTheFormulas(String algorithm, int steps, double expected) {
    ProblemBuilder line = Bilevel.problem(new double[][] {{1}}, new double[] {2});
    assertThat(solve(line, algorithm, steps)[0]).isCloseTo(expected, within(1e-7));
  }

  @Test
  void tikhonovSolvesItsOwnProblemAndClaimsNothing() {
    // With y > 0 and x, z held at 0, the weight 2 gives 2 (2y - 5) + 2 (y + 4) = 0.
    for (ProxOperator penalty : List.of(new Nonnegative(), new OpaqueNonnegative())) {
      Result result =
          plane()
              .penalty(penalty)
              .outer("elastic-net(l1=4, l2=1)")
              .solver()
              .algorithm("tikhonov(2)")
              .solve();
      assertThat(result.status()).isEqualTo(Status.STOPPED);
      assertThat(result.accuracy()).isEqualTo(Accuracy.UNKNOWN);
      assertThat(result.solution()).containsExactly(new double[] {0, 1 / 3.0, 0}, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "big-sam",
        "ibig-sam(averaging=formula(0.8/n))",
        "bi-sg",
        "fbi-pg",
        "ire-pg",
        "ada-bim"
      })
  void aStepAllocatesNothing(String algorithm) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[2];
    StoppingRule meter =
        progress -> {
          allocated[progress.iteration() <= 1000 ? 0 : 1] =
              threads.getCurrentThreadAllocatedBytes();
          return Optional.empty();
        };
    plane()
        .outer("smoothness+l1")
        .solver()
        .algorithm(algorithm)
        .stop(meter)
        .maxIterations(11_000)
        .solve();
    assertThat(allocated[1] - allocated[0]).isLessThan(10_000);
  }

  private static final class OpaqueNonnegative implements ProxOperator {
    private final ProxOperator orthant = new Nonnegative();

    @Override
    public double value(double[] x) {
      return orthant.value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      orthant.prox(x, step, result);
    }
  }

  private static final class OpaqueLoss implements SmoothFunction {
    @Override
    public double value(double[] x) {
      return Math.pow(Vectors.dot(ROW[0], x) - 5, 2) / 2;
    }

    @Override
    public double gradient(double[] x, double[] result) {
      Arrays.setAll(result, j -> ROW[0][j] * (Vectors.dot(ROW[0], x) - 5));
      return value(x);
    }
  }
}
