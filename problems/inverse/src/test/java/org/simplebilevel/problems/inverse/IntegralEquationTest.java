package org.simplebilevel.problems.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.StoredOperator;

class IntegralEquationTest {
  private static final Kernels KERNELS = LinearOperators::of;

  private static BilevelProblem create(String name, int n, double noise, long seed) {
    ProblemSource source =
        switch (name) {
          case "baart" -> new Baart(n, noise, seed, KERNELS);
          case "foxgood" -> new Foxgood(n, noise, seed, KERNELS);
          case "phillips" -> new Phillips(n, noise, seed, KERNELS);
          case "shaw" -> new Shaw(n, noise, seed, KERNELS);
          case "gravity" -> new Gravity(n, noise, seed, KERNELS);
          case "heat" -> new Heat(n, noise, seed, KERNELS);
          case "wing" -> new Wing(n, noise, seed, KERNELS);
          default -> new Deriv2(n, noise, seed, KERNELS);
        };
    return source.create();
  }

  private static Observations data(BilevelProblem problem) {
    return problem.observations().orElseThrow();
  }

  /** The figures are those of Regularization Tools at n = 12. */
  @ParameterizedTest
  @CsvSource({
    "baart, 3.2855980898517587, 32.67123403226513, 2.8967856804925574, 1.2497380026331948",
    "foxgood, 0.8157875086438008, 9.176343451757496, 1.5493516828629508, 1.998263134713633",
    "phillips, 9.821091807343638, 66.64756261112416, 15.1673749444717, 2.9556170182117842",
    "shaw, 3.693443927438654, 25.568916865665273, 8.07731290589346, 3.4580423235745594",
    "gravity, 8.228703863623556, 75.17759985303357, 16.231561453434445, 2.7386127875258306",
    "heat, 0.45191943640744, 3.5452757747493124, 0.13848032558205825, 0.6478654871796404",
    "wing, 0.4480684639542409, 4.782306417382555, 0.14617572126655062, 0.5773502691896258",
    "deriv2, 0.1045661706319872, -1.0, 0.045865359617755265, 0.5768488793693108"
  })
  void matchesThePublishedProblem(
      String name, double norm, double sum, double rhs, double planted) {
    BilevelProblem problem = create(name, 12, 0, 0);
    double[] a =
        data(problem).operator().ability(StoredOperator.class).orElseThrow().matrix().values();
    assertThat(
            new double[] {
              Vectors.norm(a),
              Arrays.stream(a).sum(),
              Vectors.norm(data(problem).targets()),
              Vectors.norm(problem.planted().orElseThrow())
            })
        .containsExactly(new double[] {norm, sum, rhs, planted}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"baart", "foxgood", "phillips", "shaw", "gravity", "heat", "wing", "deriv2"})
  void plantedSignalSolvesTheEquationUpToDiscretization(String name) {
    BilevelProblem problem = create(name, 240, 0, 0);
    double residual = Math.sqrt(2 * problem.innerValue(problem.planted().orElseThrow()));
    assertThat(residual).isLessThan(1e-4 * Vectors.norm(data(problem).targets()));
  }

  /** The draws are those of a separate implementation of xoshiro256++ and the polar method. */
  @Test
  void aSeedFixesTheNoise() {
    double[] exact = data(create("shaw", 2, 0, 0)).targets();
    BilevelProblem noisy = create("shaw", 2, 0.5, 7);
    assertThat(data(noisy).targets())
        .containsExactly(exact[0] + 0.5 * 1.552261686312135, exact[1] - 0.5 * 0.9189129879949903);
    assertThat(noisy.noiseNorm().orElseThrow())
        .isCloseTo(0.5 * Math.hypot(1.552261686312135, 0.9189129879949903), within(1e-14));
    assertThat(data(create("shaw", 2, 0.5, 8)).targets()).isNotEqualTo(data(noisy).targets());
  }

  @Test
  void parallelRunsBuildOneOperator() {
    AtomicLong built = new AtomicLong();
    Kernels counting =
        matrix -> {
          built.incrementAndGet();
          return LinearOperators.of(matrix);
        };
    assertThat(
            IntStream.range(0, 100)
                .parallel()
                .mapToObj(seed -> data(new Baart(40, 0.01, seed, counting).create()).operator())
                .distinct())
        .hasSize(1);
    assertThat(built).hasValue(1);
  }

  @Test
  void cacheForgetsTheKeyUsedLongestAgo() {
    SoftCache<Character, String> cache = new SoftCache<>(2);
    StringBuilder built = new StringBuilder();
    for (char key : "abacab".toCharArray()) {
      cache.get(key, () -> built.append(key).toString());
    }
    assertThat(built).hasToString("abcb");
  }

  @Test
  void refusesBadSizes() {
    assertThatThrownBy(() -> create("phillips", 10, 0, 0)).hasMessageContaining("multiple of 4");
    assertThatThrownBy(() -> create("baart", 0, 0, 0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> create("baart", 4, -1, 0)).hasMessageContaining("noise");
    assertThatThrownBy(() -> create("baart", 1_000_000, 0, 0)).hasMessageContaining("does not fit");
  }
}
