package org.simplebilevel.operators.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simplebilevel.operators.Samples.assertNear;
import static org.simplebilevel.operators.Samples.assertRefused;
import static org.simplebilevel.operators.Samples.each;
import static org.simplebilevel.operators.Samples.normal;
import static org.simplebilevel.operators.Samples.plus;
import static org.simplebilevel.operators.Samples.prox;
import static org.simplebilevel.operators.Samples.vector;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;

class SetsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Dimension TWO = new Dimension(2);

  private final Random random = new Random(1);

  private static void assertProjects(ProxOperator set, double[] outside, double... nearest) {
    assertNear(prox(set, 0.3, outside), nearest);
    assertThat(set.value(outside)).isEqualTo(INFINITY);
    assertThat(set.value(plus(nearest, 1e-9, plus(outside, -1, nearest)))).isEqualTo(INFINITY);
    assertThat(set.value(nearest)).isZero();
  }

  @Test
  void projectionsMatchTheirClosedForms() {
    assertProjects(new Nonnegative(), vector(-1, 2), 0, 2);
    assertProjects(new Box(each(0, -INFINITY), Values.of(1)), vector(3, -9), 1, -9);
    assertProjects(new L1Ball(3), vector(4, -3, 0.5), 2, -1, 0);
    assertProjects(new L1Ball(0), vector(4, -3), 0, 0);
    assertProjects(new L2Ball(2, TWO), vector(3, -4), 1.2, -1.6);
    assertProjects(new MaxBall(2), vector(3, -1), 2, -1);
    assertProjects(new Simplex(2), vector(0.5, 0, -5), 1.25, 0.75, 0);
    assertProjects(new Halfspace(each(3, 4), 25, TWO), vector(6, 8), 3, 4);
    assertProjects(new Hyperslab(each(3, 4), 25, 50, TWO), vector(0, 0), 3, 4);
    assertProjects(new SecondOrderCone(), vector(1, 3, 4), 3, 1.8, 2.4);
    assertProjects(new SecondOrderCone(), vector(-6, 3, 4), 0, 0, 0);
    assertProjects(new SecondOrderCone(), vector(-6), 0);
    assertProjects(new PsdCone(new Dimension(4)), vector(1, 3, 1, 1), 1.5, 1.5, 1.5, 1.5);
    assertProjects(new PsdCone(new Dimension(1)), vector(-2), 0);
    assertProjects(new MonotoneCone(true, new Dimension(3)), vector(5, 1, 3), 5, 2, 2);
  }

  @Test
  void simplexAgreesWithBisection() {
    for (int trial = 0; trial < 100; trial++) {
      double[] x = normal(random, 1 + random.nextInt(50), Math.exp(random.nextGaussian()));
      double level = -100;
      for (double stride = 100; stride > 1e-15; stride /= 2) {
        double tried = level + stride;
        level = Arrays.stream(x).map(v -> Math.max(0, v - tried)).sum() >= 2 ? tried : level;
      }
      double found = level;
      assertNear(
          prox(new Simplex(2), 1, x), Arrays.stream(x).map(v -> Math.max(0, v - found)).toArray());
    }
  }

  @Test
  void simplexKeepsASmallTotalBesideLargeEntries() {
    assertThat(prox(new Simplex(1e-8), 1, 1e12, 1e12, 0)).containsExactly(5e-9, 5e-9, 0);
  }

  @Test
  void monotoneConeAgreesWithTheMaxMinFormula() {
    int n = 25;
    double[] x = normal(random, n, 3);
    Arrays.setAll(x, i -> x[i] + i / 3.0);
    double[] z = prox(new MonotoneCone(false, new Dimension(n)), 1, x);
    for (int i = 0; i < n; i++) {
      double best = -INFINITY;
      for (int from = 0; from <= i; from++) {
        int start = from;
        best =
            Math.max(
                best,
                IntStream.range(i, n)
                    .mapToDouble(end -> Arrays.stream(x, start, end + 1).average().orElseThrow())
                    .min()
                    .orElseThrow());
      }
      assertThat(z[i]).isCloseTo(best, within(1e-12));
    }
  }

  @Test
  void affineSetTakesRepeatedEquationsInAnyUnits() {
    LinearOperator equations =
        LinearOperators.of(new double[][] {{1, 1, 0}, {2e9, 2e9, 0}, {0, 0, 1e-20}, {0, 0, 0}});
    Dimension three = new Dimension(3);
    assertProjects(
        new AffineSet(equations, vector(2, 4e9, 5e-20, 0), three), vector(4, 0, 0), 3, -1, 5);
    assertRefused(() -> new AffineSet(equations, vector(2, 5e9, 0, 0), three), "conflicts");
    assertRefused(() -> new AffineSet(equations, vector(2, 4e9, 0, 1), three), "entry 4 of rhs");
    assertRefused(() -> new AffineSet(equations, vector(2, 4), three), "rhs");
    assertRefused(() -> new AffineSet(equations, vector(0), TWO), "4 by 3", "2 unknowns");
  }

  @Test
  void refusesEmptySets() {
    assertRefused(() -> new Box(each(0, 2), Values.of(1)), "entry 2 of lower", "empty");
    assertRefused(() -> new Box(Values.of(INFINITY), Values.of(INFINITY)), "empty");
    assertRefused(() -> new Hyperslab(Values.of(1), 2, 1, TWO), "empty");
    assertRefused(() -> new Halfspace(Values.of(0), 1, TWO), "normal");
    assertRefused(() -> new L2Ball(-1, TWO), "radius");
    assertRefused(() -> new PsdCone(new Dimension(6)), "square");
  }
}
