package org.simplebilevel.operators.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.simplebilevel.operators.Samples.assertNear;
import static org.simplebilevel.operators.Samples.assertRefused;
import static org.simplebilevel.operators.Samples.each;
import static org.simplebilevel.operators.Samples.normal;
import static org.simplebilevel.operators.Samples.prox;
import static org.simplebilevel.operators.Samples.vector;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.ProxOperator;

class PenaltiesTest {
  private final Random random = new Random(1);

  @Test
  void coordinatePenaltiesMatchTheirClosedForms() {
    assertNear(prox(new L1Norm(each(1, 0, 2)), 0.5, 3, -4, 0.7), 2.5, -4, 0);
    assertThat(new L1Norm(each(1, 0, 2)).value(vector(3, -4, -0.5))).isEqualTo(4);
    assertNear(prox(new ElasticNet(1, 2), 0.5, 3, -4, 0.2), 1.25, -1.75, 0);
    assertThat(new ElasticNet(1, 2).value(vector(3, -4))).isEqualTo(32);
    assertNear(prox(new Hinge(2, each(1, 1, 1, -1)), 0.5, -3, 0.5, 4, 3), -2, 1, 4, 2);
    assertNear(prox(new LogBarrier(3), 2, 1, -1), 3, 2);
  }

  @Test
  void barrierKeepsItsDigitsFarOutside() {
    assertThat(prox(new LogBarrier(1), 1, -1e12)[0]).isCloseTo(1e-12, withinPercentage(1e-12));
  }

  @Test
  void normsMatchTheirClosedForms() {
    assertNear(prox(new L2Norm(2, new Dimension(2)), 0.5, 3, 4), 2.4, 3.2);
    assertNear(prox(new MaxNorm(2), 1.5, 5, -4, 1), 3, -3, 1);
    assertNear(prox(new MaxNorm(2), 6, 5, -4, 1), 0, 0, 0);
    assertNear(prox(new MaxNorm(0), 6, 5, -4, 1), 5, -4, 1);
    ProxOperator labelled =
        new GroupLasso(Optional.empty(), Optional.of(vector(7, -1, 7)), 2, new Dimension(3));
    assertNear(prox(labelled, 0.5, 3, 0.9, 4), 2.4, 0, 3.2);
    ProxOperator runs = new GroupLasso(Optional.of(2), Optional.empty(), 2, new Dimension(3));
    assertThat(runs.value(vector(3, 4, -1))).isEqualTo(12);
  }

  /** The running sum of z - x stays within the price, meets it at every jump, and ends at 0. */
  @Test
  void totalVariationSatisfiesItsOptimalityConditions() {
    for (int trial = 0; trial < 500; trial++) {
      int n = 1 + random.nextInt(60);
      double[] x = normal(random, n, 2);
      if (trial % 2 == 0) {
        Arrays.setAll(x, i -> Math.rint(x[i]));
      }
      double price = trial % 3 == 0 ? random.nextInt(3) : Math.exp(3 * random.nextGaussian());
      double[] z = prox(new TotalVariation(price / 2, new Dimension(n)), 2, x);
      double running = 0;
      for (int i = 0; i < n; i++) {
        running += z[i] - x[i];
        assertThat(Math.abs(running)).isLessThan((i == n - 1 ? 0 : price) + 1e-11);
        if (i < n - 1 && Math.abs(z[i + 1] - z[i]) > 1e-11) {
          assertThat(running).isCloseTo(Math.copySign(price, z[i + 1] - z[i]), within(1e-11));
        }
      }
    }
  }

  @Test
  void nuclearNormShrinksSingularValuesOfWideAndTallMatrices() {
    // 15 (3, 4)/5 (1, 2, 2)'/3 + 7.5 (4, -3)/5 (2, 1, -2)'/3
    ProxOperator wide = new NuclearNorm(Optional.of(3), 2, new Dimension(6));
    assertThat(wide.value(vector(7, 8, 2, 1, 6.5, 11))).isCloseTo(45, within(1e-12));
    assertNear(prox(wide, 5, 7, 8, 2, 1, 6.5, 11), 1, 2, 2, 4 / 3.0, 8 / 3.0, 8 / 3.0);
    ProxOperator tall = new NuclearNorm(Optional.of(2), 2, new Dimension(6));
    assertNear(prox(tall, 5, 7, 1, 8, 6.5, 2, 11), 1, 4 / 3.0, 2, 8 / 3.0, 2, 8 / 3.0);
    for (int columns : new int[] {1, 2}) {
      assertNear(
          prox(new NuclearNorm(Optional.of(columns), 1, new Dimension(2)), 1, 3, 4), 2.4, 3.2);
    }
  }

  @Test
  void refusesBadParameters() {
    Dimension six = new Dimension(6);
    assertRefused(() -> new L1Norm(each(1, -1)), "entry 2 of weight", "at least 0");
    assertRefused(() -> new L1Norm(each(1, 1)).value(new double[3]), "2 entries", "3 are needed");
    assertRefused(() -> new ElasticNet(1, Double.NaN), "l2");
    assertRefused(() -> new Hinge(1, each(1, 0)), "1 or -1");
    assertRefused(() -> new NuclearNorm(Optional.of(4), 1, six), "divisor");
    assertRefused(() -> new NuclearNorm(Optional.empty(), 1, six), "give columns");
    assertRefused(() -> new GroupLasso(Optional.empty(), Optional.empty(), 1, six), "either size");
    assertRefused(() -> new GroupLasso(Optional.empty(), Optional.of(vector(1, 2)), 1, six), "6");
  }
}
