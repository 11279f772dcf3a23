package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.Separable;

class OracleFaultsTest {
  private static final CompactSets.Shares SHARES = new CompactSets.Shares(2);

  private static <A> List<Check> declaring(ProxOperator g, Class<A> type, A ability) {
    return declaring(g, type, ability, new int[] {3});
  }

  private static <A> List<Check> declaring(ProxOperator g, Class<A> type, A ability, int[] sizes) {
    ProxOperator declared =
        new ProxOperator() {
          @Override
          public double value(double[] x) {
            return g.value(x);
          }

          @Override
          public void prox(double[] x, double step, double[] result) {
            g.prox(x, step, result);
          }

          @Override
          public <T> Optional<T> ability(Class<T> asked) {
            return asked == type ? Optional.of(asked.cast(ability)) : Optional.empty();
          }
        };
    return Checks.of(ProxOperator.class, fixture -> declared, sizes);
  }

  /** {@code sum x_i²/2}, whose gradient a test spoils. */
  private static class Squares implements SmoothFunction {
    @Override
    public double value(double[] x) {
      return Vectors.dot(x, x) / 2;
    }

    @Override
    public double gradient(double[] x, double[] result) {
      System.arraycopy(x, 0, result, 0, x.length);
      return value(x);
    }
  }

  @Test
  void theKitsOwnSetsAreSound() {
    assertSound(Checks.of(ProxOperator.class, fixture -> SHARES, 3, 8));
    assertSound(Checks.of(ProxOperator.class, fixture -> new CompactSets.Cube(-1, 2), 3));
  }

  @Test
  void aMinimizerThatMaximizes() {
    assertCaught(
        declaring(
            SHARES, LinearMinimizer.class, (d, s) -> SHARES.minimize(Algebra.times(-1, d), s)),
        "no point of the set is lower");
  }

  @Test
  void aNormThatCallsItselfASet() {
    assertCaught(
        declaring(BoxedNet.unbounded(1, 0), Indicator.class, new Indicator() {}),
        "the value on the set");
  }

  @Test
  void aSetThatCallsItselfSeparable() {
    assertCaught(declaring(SHARES, Separable.class, (i, x, step) -> Math.max(0, x)), "Separable");
  }

  @Test
  void aMirrorStepOfAnotherSet() {
    assertCaught(
        declaring(BoxedNet.uniform(0, Double.POSITIVE_INFINITY, 0, 0), MirrorStep.class, SHARES),
        "MirrorStep");
  }

  @Test
  void termsThatAreAveragedAndNotAdded() {
    class Averaged extends Squares implements FiniteSum {
      @Override
      public int terms() {
        return 2;
      }

      @Override
      public void gradientOf(int[] batch, double[] x, double[] result) {
        gradient(x, result);
      }
    }

    assertCaught(Checks.of(SmoothFunction.class, fixture -> new Averaged(), 3), "FiniteSum");
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 300})
  void aGradientThatIsWrongOnlyFarIn(int from) {
    SmoothFunction f =
        new Squares() {
          @Override
          public double gradient(double[] x, double[] result) {
            Arrays.setAll(result, i -> i < from ? x[i] : 1.01 * x[i]);
            return value(x);
          }
        };

    assertCaught(
        Checks.of(SmoothFunction.class, fixture -> f), "in many unknowns: the gradient agrees");
  }

  @Test
  void aCorrectLossIsNotAskedForAGradientOutsideItsDomain() {
    SmoothFunction f =
        new SmoothFunction() {
          @Override
          public double value(double[] x) {
            return Arrays.stream(x)
                .map(t -> t > 0 ? t * t / 2 - Math.log(t) : Double.POSITIVE_INFINITY)
                .sum();
          }

          @Override
          public double gradient(double[] x, double[] result) {
            if (value(x) == Double.POSITIVE_INFINITY) {
              throw new IllegalStateException("outside the domain");
            }
            Arrays.setAll(result, i -> x[i] - 1 / x[i]);
            return value(x);
          }

          @Override
          public double strongConvexity() {
            return 1;
          }
        };

    assertSound(Checks.of(SmoothFunction.class, fixture -> f));
  }

  @Test
  void aStepRuleThatDividesByAMoveOfZero() {
    StepRule rule = state -> Vectors.norm(state.move()) / Vectors.norm(state.gradientChange());

    assertThat(assertCaught(Checks.of(StepRule.class, fixture -> rule), "finite and above 0"))
        .contains("NaN");
  }

  @Test
  void aStepRuleThatKeepsItsOwnPast() {
    Function<Fixture, StepRule> factory =
        fixture -> {
          double[] calls = new double[1];
          return state -> state.published() / ++calls[0];
        };

    assertCaught(Checks.of(StepRule.class, factory), "keeps no state");
  }

  @Test
  void aMetricThatSortsThePoint() {
    Metric median =
        progress -> {
          Arrays.sort(progress.point());
          return progress.point()[1];
        };

    assertCaught(Checks.of(Metric.class, fixture -> median), "unchanged");
  }

  @Test
  void oraclesThatAreWrongOnlyFarIn() {
    ProxOperator cube = new CompactSets.Cube(-1, 1);
    int[] any = {};
    LinearMinimizer vertex = (d, s) -> Arrays.setAll(s, i -> i < 40 && d[i] < 0 ? 1 : -1);
    Separable clip = (i, x, step) -> i < 40 ? Math.max(-1, Math.min(1, x)) : x;
    class FirstTerms extends Squares implements FiniteSum {
      @Override
      public int terms() {
        return 1;
      }

      @Override
      public void gradientOf(int[] batch, double[] x, double[] result) {
        Arrays.setAll(result, i -> i < 40 ? batch.length * x[i] : 0);
      }
    }

    assertCaught(
        declaring(cube, LinearMinimizer.class, vertex, any), "in many unknowns: LinearMinimizer");
    assertCaught(declaring(cube, Separable.class, clip, any), "in many unknowns: Separable");
    assertCaught(
        Checks.of(SmoothFunction.class, fixture -> new FirstTerms()),
        "in many unknowns: FiniteSum");
  }

  @Test
  void aCurvatureThatIsWrongOnlyInLateRows() {
    RowLoss loss =
        new ClippedSquares() {
          @Override
          public double target(int row) {
            return 1;
          }

          @Override
          public double curvature(int row, double z) {
            return row < 40 ? 1 : 0.5;
          }
        };
    List<Check> checks = new ArrayList<>();
    RowLossLaws.addTo(new Suite<>("", List.of(new Specimen<>(loss, 66, () -> "")), checks));

    assertCaught(checks, "are the derivatives");
  }

  /** The sum of {@code t log t}, with {@code t = x_i - edge}. It is finite where t is 0. */
  private record Entropy(double edge) implements SmoothFunction {
    @Override
    public double value(double[] x) {
      return Arrays.stream(x)
          .map(entry -> entry - edge)
          .map(t -> t > 0 ? t * Math.log(t) : t == 0 ? 0 : Double.POSITIVE_INFINITY)
          .sum();
    }

    @Override
    public double gradient(double[] x, double[] result) {
      Arrays.setAll(result, i -> 1 + Math.log(x[i] - edge));
      return value(x);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5, 100})
  void aDomainMayHoldItsEdgeAndLieFarAway(double edge) {
    assertSound(Checks.of(SmoothFunction.class, fixture -> new Entropy(edge)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, Double.POSITIVE_INFINITY})
  void aLossMayAskForPositiveTargetsOrForShares(double most) {
    assertSound(
        Checks.of(
            SmoothFunction.class,
            fixture -> {
              for (double b : fixture.observations().targets()) {
                Require.that(b > 0 && b < most, "b", b, "in range");
              }
              return new Squares();
            },
            3));
  }

  @Test
  void aStepRuleMayKeepThePastOfEachRun() {
    class Counting implements StepRule {
      private int calls;

      @Override
      public double length(State state) {
        return state.published() / ++calls;
      }

      @Override
      public StepRule forRun() {
        return new Counting();
      }
    }

    assertSound(Checks.of(StepRule.class, fixture -> new Counting()));
  }
}
