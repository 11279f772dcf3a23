package org.simplebilevel.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.simplebilevel.testkit.Verdicts.assertCaught;
import static org.simplebilevel.testkit.Verdicts.assertSound;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.SummableProx;

class ProxFaultsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final BoxedNet L1 = BoxedNet.unbounded(0.7, 0);

  private interface Map3 {
    void apply(double[] x, double step, double[] result);
  }

  private static class Custom implements ProxOperator {
    private final ToDoubleFunction<double[]> value;
    private final Map3 prox;

    Custom(ToDoubleFunction<double[]> value, Map3 prox) {
      this.value = value;
      this.prox = prox;
    }

    @Override
    public double value(double[] x) {
      return value.applyAsDouble(x);
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      prox.apply(x, step, result);
    }
  }

  private static List<Check> checks(ProxOperator g) {
    return Checks.of(ProxOperator.class, fixture -> g);
  }

  private static List<Check> l1With(Map3 prox) {
    return checks(new Custom(L1::value, prox));
  }

  private static List<Check> ball(ToDoubleFunction<double[]> excess, double radius) {
    return checks(
        new Custom(
            x -> excess.applyAsDouble(x) <= 0 ? 0 : INFINITY,
            (x, step, result) -> {
              double factor = Math.min(1, radius / Vectors.norm(x));
              Arrays.setAll(result, i -> factor * x[i]);
            }));
  }

  @Test
  void correctOnesPass() {
    assertSound(checks(BoxedNet.uniform(-1, 2, 0.5, 3)));
    assertSound(ball(x -> Vectors.norm(x) - 1.3 * (1 + 1e-14), 1.3));
    assertSound(ball(x -> Vectors.norm(x) - 1.3 - 1e-8, 1.3));
  }

  @Test
  void aProxFoundByBisectionPasses() {
    assertSound(
        checks(
                new Custom(
                    x -> Arrays.stream(x).map(entry -> Math.hypot(1, entry)).sum(),
                    (x, step, result) ->
                        Arrays.setAll(
                            result,
                            i -> {
                              double z = x[i];
                              for (double width = step / 2;
                                  width > 1e-12 * (1 + Math.abs(z));
                                  width /= 2) {
                                z -=
                                    width * Math.signum(z - x[i] + step * z / Math.sqrt(1 + z * z));
                              }
                              return z;
                            })))
            .subList(0, 3));
  }

  @Test
  void aLostStepShowsOnOneShortNumber() {
    assertThat(assertCaught(l1With((x, step, result) -> L1.prox(x, 1, result)), "optimality"))
        .containsPattern("input: x = \\[-?\\d\\.?\\d?\\], step = [\\d.]+$");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.999, 1.001, 2})
  void aWrongScaleFactor(double factor) {
    assertCaught(
        l1With((x, step, result) -> L1.prox(x, step * factor + 1e-300, result)), "optimality");
  }

  @Test
  void aProjectionOnAnotherSet() {
    assertCaught(ball(x -> Vectors.norm(x) - 1.4, 1.3), "optimality");
    assertCaught(ball(x -> -1, 1.3), "optimality");
  }

  @Test
  void aFeasiblePointThatIsNotTheNearest() {
    ToDoubleFunction<double[]> sum = x -> Arrays.stream(x).map(Math::abs).sum();
    List<Check> rescaling =
        checks(
            new Custom(
                x -> sum.applyAsDouble(x) <= 1 + 1e-12 ? 0 : INFINITY,
                (x, step, result) -> {
                  double factor = Math.min(1, 1 / sum.applyAsDouble(x));
                  Arrays.setAll(result, i -> factor * x[i]);
                }));
    assertCaught(rescaling, "optimality");
    assertCaught(rescaling, "firmly nonexpansive");
  }

  @Test
  void aProjectionThatFailsItsOwnMembershipTest() {
    assertCaught(ball(x -> Vectors.norm(x) - 1.3, 1.3), "value at the prox is finite");
  }

  @Test
  void aMembershipTestThatFailsOnlyFarOut() {
    List<Check> plane =
        checks(
            new Custom(
                x -> Math.abs(Arrays.stream(x).sum() - 0.1) <= 1e-10 ? 0 : INFINITY,
                (x, step, result) -> {
                  double excess = (Arrays.stream(x).sum() - 0.1) / x.length;
                  Arrays.setAll(result, i -> x[i] - excess);
                }));
    assertThat(assertCaught(plane, "value at the prox is finite")).containsPattern("E[78]");
  }

  @Test
  void aDivisionByZeroAtTheOrigin() {
    assertThat(
            assertCaught(
                checks(
                    new Custom(
                        Vectors::norm,
                        (x, step, result) -> {
                          double length = Vectors.norm(x);
                          Arrays.setAll(result, i -> x[i] / length * Math.max(0, length - step));
                        })),
                "value at the prox is finite"))
        .contains("NaN");
  }

  @Test
  void anOutputThatIsNotAlwaysWritten() {
    assertCaught(
        l1With(
            (x, step, result) -> {
              double[] p = Algebra.prox(L1, x, step);
              Arrays.setAll(result, i -> p[i] == 0 ? result[i] : p[i]);
            }),
        "overwrites the output");
  }

  @Test
  void anOutputClearedBeforeTheInputIsRead() {
    assertCaught(
        l1With(
            (x, step, result) -> {
              Arrays.fill(result, 0);
              L1.prox(x, step, result);
            }),
        "the output may be the input");
  }

  @Test
  void aChangedInput() {
    assertCaught(
        l1With(
            (x, step, result) -> {
              L1.prox(x, step, x);
              System.arraycopy(x, 0, result, 0, x.length);
            }),
        "leaves its input unchanged");
    assertCaught(
        checks(
            new Custom(
                x -> {
                  Arrays.sort(x);
                  return L1.value(x);
                },
                L1::prox)),
        "leaves x unchanged");
  }

  @Test
  void aCacheKeyedOnTheArray() {
    Map<double[], double[]> cache = new HashMap<>();
    assertCaught(
        l1With(
            (x, step, result) ->
                System.arraycopy(
                    cache.computeIfAbsent(x, key -> Algebra.prox(L1, x, step)),
                    0,
                    result,
                    0,
                    x.length)),
        "keeps no array");
  }

  @Test
  void aFunctionThatIsNotConvex() {
    List<Check> count =
        checks(
            new Custom(
                x -> Arrays.stream(x).filter(entry -> entry != 0).count(),
                (x, step, result) ->
                    Arrays.setAll(result, i -> x[i] * x[i] > 2 * step ? x[i] : 0)));
    assertCaught(count, "firmly nonexpansive");
    assertCaught(count, "convex");
  }

  @Test
  void overstatedStrongConvexity() {
    BoxedNet net = BoxedNet.unbounded(1, 1);
    assertCaught(
        checks(
            new Custom(net::value, net::prox) {
              @Override
              public double strongConvexity() {
                return 1.01;
              }
            }),
        "strong convexity");
  }

  private static List<Check> l1Declaring(Object ability) {
    return checks(
        new Custom(L1::value, L1::prox) {
          @Override
          public <T> Optional<T> ability(Class<T> type) {
            return Optional.of(ability).filter(type::isInstance).map(type::cast);
          }
        });
  }

  @Test
  void aWrongCoordinatePenalty() {
    assertCaught(l1Declaring(BoxedNet.unbounded(1, 0)), "CoordinatePenalty");
    assertCaught(l1Declaring(BoxedNet.uniform(-1000, INFINITY, 0.7, 0)), "CoordinatePenalty");
  }

  @Test
  void aSumInTheWrongOrder() {
    SummableProx right =
        other ->
            other
                .ability(CoordinatePenalty.class)
                .map(
                    known ->
                        (x, step, weight, result) ->
                            other.prox(Algebra.prox(L1, x, step), step * weight, result));
    SummableProx wrong =
        other ->
            other
                .ability(CoordinatePenalty.class)
                .map(
                    known ->
                        (x, step, weight, result) ->
                            L1.prox(Algebra.prox(other, x, step * weight), step, result));
    assertSound(l1Declaring(right));
    assertThat(assertCaught(l1Declaring(wrong), "SummableProx")).contains("other = ");
  }

  @Test
  void anExceptionIsShownWithItsPlaceAndInput() {
    assertThat(assertCaught(l1With((x, step, result) -> result[0] = x[1]), "optimality"))
        .contains("ArrayIndexOutOfBounds", "ProxFaultsTest.java", "input: x = [");
  }

  @Test
  void anEndlessCallFails() {
    Check check =
        l1With(
                (x, step, result) -> {
                  while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                  }
                  throw new IllegalStateException();
                })
            .get(0);
    assertThat(check.run(Duration.ofMillis(50)).message()).contains("did not finish");
  }

  @Test
  void aComponentThatTakesOneOddSizeIsStillChecked() {
    Function<Fixture, ProxOperator> faulty =
        fixture -> {
          Require.that(fixture.size() == 25, "the size", fixture.size(), "25");
          return new Custom(L1::value, (x, step, result) -> L1.prox(x, 1, result));
        };
    assertCaught(Checks.of(ProxOperator.class, faulty), "optimality");
  }

  @Test
  void aComponentThatCannotBeBuiltFails() {
    assertThat(
            assertCaught(
                Checks.of(
                    ProxOperator.class,
                    fixture -> {
                      throw new InputException("never");
                    }),
                "can be built"))
        .contains("never");
  }
}
