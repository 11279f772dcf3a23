package org.simplebilevel.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.operators.oracle.CutMinimizer;
import org.simplebilevel.operators.oracle.CutProjection;
import org.simplebilevel.operators.oracle.SublevelProx;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.testkit.Check;
import org.simplebilevel.testkit.Checks;

/** The oracles of sets and sums, against the default solver and closed forms. */
class OraclesTest {
  private static final int SIZE = 8;

  private final Random random = new Random(5);

  private static <T> T build(Class<T> kind, String spec) {
    double[][] rows = new double[3][SIZE];
    Arrays.setAll(
        rows, i -> IntStream.range(0, SIZE).mapToDouble(j -> Math.sin(1 + i * SIZE + j)).toArray());
    return Bilevel.engine()
        .build(
            kind,
            spec,
            Context.empty()
                .withObservations(
                    new Observations(LinearOperators.of(rows), new double[] {1, -1, 1})));
  }

  private double[] normal() {
    return DoubleStream.generate(random::nextGaussian).limit(SIZE).toArray();
  }

  /** Minimizes a function over a set that is cut by {@code a'x <= b}, with the default solver. */
  private static double[] solved(String objective, double[] v, String set, double[] a, double b) {
    Result result =
        Bilevel.engine()
            .define("v", v)
            .define("a", a)
            .problem(new double[1][SIZE], new double[1])
            .penalty(set + "+hyperslab(normal=a, upper=" + b + ")")
            .outer(objective)
            .solver()
            .solve();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    return result.solution();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "box(-1, 2)",
        "l1-ball(2)",
        "l2-ball(2)",
        "simplex",
        "sum(simplex, box(upper=0.3))",
        "sum(l1-ball(2), box(-0.3, 0.7))",
        "sum(nonnegative, l2-ball)"
      })
  void theCutOraclesAgreeWithTheDefaultSolver(String spec) {
    ProxOperator set = build(ProxOperator.class, spec);
    LinearMinimizer plain = set.ability(LinearMinimizer.class).orElseThrow();
    for (int draw = 0; draw < 3; draw++) {
      double[] v = normal();
      double[] a = normal();
      double[] x = new double[SIZE];
      plain.minimize(a, x);
      double b = Vectors.dot(a, x) + 0.4;

      new CutMinimizer(plain, SIZE).minimize(v, a, b, x);
      assertThat(x).containsExactly(solved("linear(v)", v, spec, a, b), within(1e-6));
      if (set.ability(IterativeProx.class).isEmpty()) {
        new CutProjection(set, SIZE).project(v, a, b, x);
        assertThat(x).containsExactly(solved("squared-distance(v)", v, spec, a, b), within(1e-9));
      }
    }
  }

  @Test
  void aCutThatLeavesNoPointGivesTheNearest() {
    ProxOperator box = build(ProxOperator.class, "box(0, 1)");
    double[] ones = DoubleStream.generate(() -> 1).limit(SIZE).toArray();
    double[] x = new double[SIZE];

    new CutProjection(box, SIZE).project(ones, ones, -1, x);
    assertThat(x).containsOnly(0);
    new CutMinimizer(box.ability(LinearMinimizer.class).orElseThrow(), SIZE)
        .minimize(normal(), ones, -1, x);
    assertThat(x).containsOnly(0);
  }

  /** The soft threshold of (4, -5, 0.5) is (3, -4, 0), which the ball of radius 1 then shortens. */
  @Test
  void theSublevelProxOfASquaredNormShortens() {
    BilevelProblem problem = Bilevel.problem(new double[1][3], new double[1]).penalty("l1").build();
    SublevelProx oracle = new SublevelProx(problem, new RunNotes(false));
    double[] x = {4, -5, 0.5};

    oracle.prox(x, 1, 0.5, x);

    assertThat(x).containsExactly(new double[] {0.6, -0.8, 0}, within(1e-12));
    assertThat(oracle.lowestLevel()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      max-ball(2); Indicator LinearMinimizer MirrorStep Separable
      nonnegative; Indicator MirrorStep Separable
      sum(nonnegative, box(upper=2)); Indicator LinearMinimizer MirrorStep Separable
      scale(simplex, 3); Indicator LinearMinimizer MirrorStep
      scale(entropy, 3); MirrorStep Separable
      translate(l1-ball, by=1); Indicator LinearMinimizer
      tilt(simplex, by=1); MirrorStep
      precompose-diagonal(box(-1, 2), diagonal=-2); Indicator LinearMinimizer MirrorStep Separable
      precompose-frame(simplex, frame=haar); Indicator LinearMinimizer MirrorStep
      separable-sum(simplex, l2-ball, sizes=3); Indicator LinearMinimizer MirrorStep
      separable-sum(simplex, nonnegative, sizes=3); Indicator MirrorStep
      sum(entropy, squared-distance(1)); Separable
      conjugate(hinge); Separable
      moreau-envelope(l1); Separable
      plus-squared-norm(simplex); ''
      """)
  void theRulesPassOnWhatTheyPreserve(String spec, String expected) {
    ProxOperator g = build(ProxOperator.class, spec);

    assertThat(
            Stream.of(Indicator.class, LinearMinimizer.class, MirrorStep.class, Separable.class)
                .filter(type -> g.ability(type).isPresent())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
    assertHolds(
        Checks.of(ProxOperator.class, fixture -> g, SIZE),
        "(Indicator|LinearMinimizer|MirrorStep|Separable).*");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "logistic",
        "scale(huber, 2)",
        "translate(least-squares, by=1)",
        "tilt(logistic, by=1)",
        "plus-squared-norm(squared-hinge)",
        "compose(least-squares, operator=haar)",
        "sum(logistic, huber, smoothness)"
      })
  void theRulesKeepTheRowsOfALoss(String spec) {
    SmoothFunction f = build(SmoothFunction.class, spec);

    assertThat(f.ability(FiniteSum.class).orElseThrow().terms()).isEqualTo(3);
    assertHolds(Checks.of(SmoothFunction.class, fixture -> f, SIZE), "FiniteSum.*");
  }

  private static void assertHolds(List<Check> checks, String names) {
    checks.stream()
        .filter(check -> check.name().matches(names))
        .forEach(check -> assertThat(check.run().toString()).as(check.name()).isEqualTo("PASSED"));
  }
}
