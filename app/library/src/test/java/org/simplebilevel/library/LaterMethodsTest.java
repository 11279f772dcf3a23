package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;

/** The published methods beyond the paper's, against closed forms. */
class LaterMethodsTest {
  private static final double[] SOLUTION = {1.5, 1.5, 0.25, 0.75};

  /** With x_1 + x_2 = 3 and x_3 + x_4 = 1 in the box, the point nearest to (4, 0, 1, 1.5). */
  private static ProblemBuilder boxed() {
    return Bilevel.engine()
        .define("c", new double[] {4, 0, 1, 1.5})
        .problem(
            new double[][] {{1, 1, 0, 0}, {0, 0, 1, 1}, {1, 1, 1, 1}, {2, 2, 0, 0}},
            new double[] {3, 1, 4, 6})
        .penalty("box(-1, 1.5)")
        .outer("squared-distance(c)");
  }

  /** f = (x - 1)²/2 and h = x²/2 on [-2, 2], so that L = Lh = 1. */
  private static ProblemBuilder line() {
    return Bilevel.problem(new double[][] {{1}}, new double[] {1}).penalty("box(-2, 2)");
  }

  private static Result run(ProblemBuilder problem, String algorithm, int steps) {
    return problem.solver().algorithm(algorithm).stop("iterations(" + steps + ")").solve();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      solodov; 3e-3
      a-irg(scale=0.1); 0.3
      bi-fista; 1e-4
      r-apm; 3e-3
      pb-apg; 1e-4
      pb-apg(strongly-convex=true); 1e-4
      apb-apg; 1e-4
      mng; 1e-3
      cg-bio; 0.05
      agm-bio; 0.05
      agm-bio(gamma=auto); 3e-3
      bisec-bio; 1e-4
      fc-bio; 3e-3
      fc-bio(diameter=1, slope=20, inner-tolerance=0.05, outer-tolerance=0.05, steps=1000); 0.15
      ir-cg; 0.1
      ir-scg; 0.5
      ir-fscg; 0.1
      ibig-sam(step=barzilai-borwein); 3e-3
      big-sam(step=malitsky-mishchenko); 3e-3
      bi-sg(step=backtracking(first=8)); 0.02
      restart(bi-fista, when=turning); 1e-4
      anderson(big-sam); 3e-3
      """)
  void approachesTheSolutionInsideTheSetAndClaimsNothing(String algorithm, double distance) {
    Result result = run(boxed(), algorithm, 10_000);

    assertThat(Vectors.distance(result.solution(), SOLUTION)).isLessThan(distance);
    assertThat(result.innerValue()).isFinite();
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.accuracy()).isEqualTo(Accuracy.UNKNOWN);
  }

  /** Each value is the method's formula, worked by hand from x_0 = 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      # F = f + h has the slope -1 and the curvature 2, so Armijo needs t <= 0.02: 10/512.
      solodov; 1; 0.01953125
      # x_1 = 1, and the weights of x_0 and x_1 are 1 and 2^(-1/4).
      a-irg; 1; 0.456786383137055
      # t = 0.95/(1 + 2^-1.5)
      bi-fista; 1; 0.701856318713244
      # w = 1/4 and t = 1/(1 + w) reach the minimizer of f + w h at once.
      r-apm(budget=3); 1; 0.8
      pb-apg(gamma=4); 1; 1.04
      # x_1 = 2 and x_2 = -2/3, with the weights 2 (1 - 2^-0.5) and 6 2^-0.5.
      ir-cg; 2; -0.343145750507619
      # With one row, the samples are exact and q = 1, so t_0 = 0 and t_1 = 2/3.
      ir-fscg; 2; 1.333333333333333
      # The cut from f_0 = f(y) holds z = 0 back; then f_1 = 0 asks for z >= 1/2, and x = 2/3 z.
      agm-bio; 2; 0.333333333333333
      """)
  void takesThePublishedFirstSteps(String algorithm, int steps, double expected) {
    assertThat(run(line(), algorithm, steps).solution()[0]).isCloseTo(expected, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solodov",
        "a-irg",
        "bi-fista",
        "r-apm",
        "mng(beta=2)",
        "ir-cg",
        "ir-scg",
        "ir-fscg",
        "agm-bio",
        "ibig-sam(step=barzilai-borwein)"
      })
  void takesTheSameStepsWhateverTheUnitOfTheLoss(String algorithm) {
    double[] plain = run(boxed(), algorithm, 6).solution();

    assertThat(run(boxed().loss("scale(least-squares, 1099511627776)"), algorithm, 6).solution())
        .containsExactly(plain, within(1e-6));
  }

  /** The solution (1, 2, 0) of x + 2y - z = 5 has the least l1 norm at (0, 2.5, 0). */
  @ParameterizedTest
  @CsvSource({"bisec-bio, 1e-4", "bi-fista, 1e-3", "apb-apg, 1e-4", "a-irg(scale=2), 0.2"})
  void takesAnOuterFunctionWithAKink(String algorithm, double distance) {
    ProblemBuilder problem =
        Bilevel.problem(new double[][] {{1, 2, -1}}, new double[] {5}).outer("l1");

    assertThat(
            Vectors.distance(run(problem, algorithm, 10_000).solution(), new double[] {0, 2.5, 0}))
        .isLessThan(distance);
  }

  /** For x_1 = 1, x'(D'D + I)x is least at x_2 = 1/2. */
  @ParameterizedTest
  @ValueSource(strings = {"mng", "bisec-bio", "fc-bio"})
  void takesAnOuterFunctionThatIsNoSquaredDistance(String algorithm) {
    ProblemBuilder problem =
        Bilevel.problem(new double[][] {{1, 0}}, new double[] {1}).outer("smoothness");

    assertThat(run(problem, algorithm, 10_000).solution())
        .containsExactly(new double[] {1, 0.5}, within(3e-3));
  }

  /** The cap holds x_2 at 0.3, against its centre. The projection on this set is iterative. */
  @ParameterizedTest
  @ValueSource(strings = {"cg-bio", "ir-cg"})
  void conditionalGradientsNeedNoProjection(String algorithm) {
    ProblemBuilder problem =
        Bilevel.engine()
            .define("c", new double[] {0, 1, 0, 0})
            .problem(new double[][] {{1, 0, 0, 0}}, new double[] {0.2})
            .penalty("simplex+box(upper=0.3)")
            .outer("squared-distance(c)");

    assertThat(run(problem, algorithm, 10_000).solution())
        .containsExactly(new double[] {0.2, 0.3, 0.25, 0.25}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "polygon, cg-bio, 1e-4",
    "polygon, agm-bio, 1e-2",
    "chain, bi-fista(scale=100), 1e-2",
    "chain, bisec-bio, 1e-3"
  })
  void solvesThePapersToys(String toy, String algorithm, double distance) {
    double[] known = Bilevel.problem(toy).build().knownSolution().orElseThrow();

    assertThat(Vectors.distance(run(Bilevel.problem(toy), algorithm, 20_000).solution(), known))
        .isLessThan(distance);
  }

  @ParameterizedTest
  @CsvSource({
    "cg-bio, nonnegative, squared-norm, compact set, bi-fista",
    "ir-scg, zero, squared-norm, compact set, bi-fista",
    "solodov, l1, squared-norm, on a set, bi-fista",
    "agm-bio, l2-ball, l1, smooth outer, bi-fista",
    "mng, zero, linear, strongly convex, ada-bim",
    "fc-bio, l2-ball, l1, diameter and slope, bisec-bio",
    "bisec-bio, l1-ball, l1, sublevel sets, bi-fista"
  })
  void aRefusalNamesTheLackAndAMethodThatRuns(
      String algorithm, String penalty, String outer, String lack, String other) {
    ProblemBuilder problem = boxed().penalty(penalty).outer(outer);

    assertThatThrownBy(() -> run(problem, algorithm, 1))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(algorithm + " needs")
        .hasMessageContaining(lack)
        .hasMessageEndingWith(other);
    assertThat(run(problem, other, 1).status()).isEqualTo(Status.STOPPED);
  }

  @ParameterizedTest
  @CsvSource({
    "ibig-sam, 8, 8, 0, 0",
    "bi-fista, 8, 8, 0, 0",
    "ir-cg, 8, 0, 8, 0",
    // One row at the first point, then one at two points: 15 rows of 4.
    "ir-scg, 3, 0, 8, 15",
    // q = 2: a gradient at even steps, and two rows at two points at odd ones.
    "ir-fscg, 8, 0, 8, 16",
    "restart(ir-cg), 8, 0, 8, 0"
  })
  void countsItsOracles(
      String algorithm, long gradients, long proxes, long minimizations, long rows) {
    Result result = run(boxed(), algorithm, 8);

    assertThat(
            List.of(
                result.gradientEvaluations(),
                result.proxEvaluations(),
                result.linearMinimizations(),
                result.sampledRows()))
        .containsExactly(gradients, proxes, minimizations, rows);
    assertThat(result.toJson()).contains("\"linearMinimizations\":" + minimizations);
  }

  @Test
  void theSeedPicksTheRows() {
    double[] first = run(boxed().seed(1), "ir-scg", 50).solution();

    assertThat(run(boxed().seed(1), "ir-scg", 50).solution()).isEqualTo(first);
    assertThat(run(boxed().seed(2), "ir-scg", 50).solution()).isNotEqualTo(first);
  }

  @Test
  void aRestartKeepsTheCountSoWithoutMomentumItChangesNothing() {
    assertThat(run(boxed(), "restart(big-sam, when=always, after=1, growth=1)", 40).solution())
        .isEqualTo(run(boxed(), "big-sam", 40).solution());
    assertThat(run(boxed(), "restart(ibig-sam, when=always, after=1, growth=1)", 40).solution())
        .containsExactly(run(boxed(), "big-sam", 40).solution(), within(1e-12));
  }

  /** The curvatures are 1 and 1e-4, so plain steps remove a hundredth of the error in 100 steps. */
  @Test
  void andersonFindsTheSlowDirection() {
    ProblemBuilder problem =
        Bilevel.problem(new double[][] {{1, 0}, {0, 0.01}}, new double[] {1, 0.01});

    assertThat(run(problem, "ire-pg(scale=1e-12)", 100).solution()[1])
        .isCloseTo(0.01, within(1e-3));
    assertThat(run(problem, "anderson(ire-pg(scale=1e-12))", 100).solution())
        .containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Test
  void aWrapperRefusesAMethodThatCannotBeMoved() {
    assertThatThrownBy(() -> run(boxed(), "anderson(mng)", 1))
        .hasMessageContaining("anderson needs a method that can go on");
  }

  @ParameterizedTest
  @CsvSource({
    "backtracking, false",
    "backtracking(first=50), true",
    "barzilai-borwein, true",
    "malitsky-mishchenko, true"
  })
  void aStepRuleIsMarkedWhereItLeavesTheTheory(String rule, boolean outside) {
    ProblemBuilder problem =
        Bilevel.problem(new double[][] {{1, 0}, {0, 0.1}}, new double[] {0, 1});

    assertThat(
            run(problem, "big-sam(step=" + rule + ")", 50).diagnoses().stream()
                .anyMatch(note -> note.code().equals("outside-theory")))
        .isEqualTo(outside);
  }

  /** The published steps of these fall, or are too long for the descent lemma. */
  @ParameterizedTest
  @ValueSource(strings = {"a-irg", "pb-apg", "apb-apg", "bi-fista", "solodov"})
  void plainBacktrackingStaysInTheTheoryOfEveryMethod(String method) {
    ProblemBuilder problem = Bilevel.problem("lasso(m=10, n=20)").penalty("box(-1, 1)");

    assertThat(run(problem, method + "(step=backtracking)", 500).diagnoses()).isEmpty();
  }

  @Test
  void aStepRuleOnSubgradientsWarnsThatItMayStall() {
    assertThat(run(boxed().outer("l1"), "a-irg(step=backtracking)", 1).diagnoses())
        .anyMatch(note -> note.code().equals("may-stall"));
  }

  /** Counts of 1 and 3 have the mean 2, which the least norm splits between two equal columns. */
  @Test
  void backtrackingNeedsNoLipschitzConstant() {
    ProblemBuilder problem =
        Bilevel.problem(new double[][] {{1, 1}, {1, 1}}, new double[] {1, 3}).loss("poisson");

    assertThat(run(problem, "ibig-sam(step=backtracking)", 5000).solution())
        .containsExactly(new double[] {Math.log(2) / 2, Math.log(2) / 2}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solodov",
        "a-irg",
        "bi-fista",
        "r-apm",
        "apb-apg(tolerance=0)",
        "mng",
        "cg-bio(outer-tolerance=0, inner-tolerance=0)",
        "agm-bio",
        "bisec-bio",
        "fc-bio",
        "ir-fscg",
        "restart(fbi-pg)",
        "anderson(big-sam(step=backtracking))"
      })
  void aStepAllocatesNothing(String algorithm) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Iteration run =
        Bilevel.engine()
            .build(Algorithm.class, algorithm, Context.empty())
            .start(SolveRequest.of(boxed().build()));
    IntStream.range(0, 1000).forEach(k -> run.step());

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 5000; k++) {
      run.step();
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
  }
}
