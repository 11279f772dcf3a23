package org.simplebilevel.operators.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.simplebilevel.operators.Samples;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Vectors;

/** Matrices built from a chosen spectrum, with the repeated and zero values that solutions have. */
class SpectralTest {
  private static final int TRIALS = Integer.getInteger("trials", 300);

  private final Random random = new Random(1);

  /** Returns the rows of a product of reflections, often few or aligned with the axes. */
  private double[][] orthogonal(int n) {
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      rows[i][i] = 1;
    }
    for (int k = random.nextInt(n + 1); k > 0; k--) {
      double[] v = Samples.normal(random, n, 1);
      if (random.nextBoolean()) {
        Arrays.setAll(v, i -> i == 0 ? 1 : Math.rint(v[i]));
      }
      Arrays.setAll(
          rows, i -> Samples.plus(rows[i], -2 * Vectors.dot(rows[i], v) / Vectors.dot(v, v), v));
    }
    return rows;
  }

  private static double[] matrix(
      double[][] left, int[] spectrum, DoubleUnaryOperator map, double[][] right) {
    int columns = right.length;
    double[] entries = new double[left.length * columns];
    for (int k = 0; k < spectrum.length; k++) {
      for (int i = 0; i < entries.length; i++) {
        entries[i] += map.applyAsDouble(spectrum[k]) * left[k][i / columns] * right[k][i % columns];
      }
    }
    return entries;
  }

  @Test
  void psdConeDropsTheNegativeEigenvalues() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int n = 1 + random.nextInt(14);
      double[][] basis = orthogonal(n);
      int[] spectrum = random.ints(n, -1, 1 + trial % 3).toArray();
      PsdCone cone = new PsdCone(new Dimension(n * n));
      double[] projection = Samples.prox(cone, 1, matrix(basis, spectrum, s -> s, basis));
      Samples.assertNear(projection, matrix(basis, spectrum, s -> Math.max(0, s), basis));
      assertThat(cone.value(projection)).isZero();
    }
  }

  @Test
  void nuclearNormShrinksTheSingularValues() {
    for (int trial = 0; trial < TRIALS; trial++) {
      double[][] left = orthogonal(1 + random.nextInt(14));
      double[][] right = orthogonal(1 + random.nextInt(14));
      int[] spectrum = random.ints(Math.min(left.length, right.length), 0, 2 + trial % 2).toArray();
      double[] x = matrix(left, spectrum, s -> s, right);
      NuclearNorm norm = new NuclearNorm(Optional.of(right.length), 1, new Dimension(x.length));
      assertThat(norm.value(x)).isCloseTo(Arrays.stream(spectrum).sum(), within(1e-11));
      Samples.assertNear(
          Samples.prox(norm, 0.5, x), matrix(left, spectrum, s -> Math.max(0, s - 0.5), right));
    }
  }

  @Test
  void affineSetFindsTheRowSpace() {
    for (int trial = 0; trial < TRIALS; trial++) {
      double[][] left = orthogonal(1 + random.nextInt(10));
      double[][] right = orthogonal(1 + random.nextInt(10));
      int n = right.length;
      double[][] equations = new double[left.length][n];
      double[] x = Samples.normal(random, n, 1);
      double[] expected = x;
      for (int k = 0; k < Math.min(left.length, n); k += 1 + random.nextInt(2)) {
        for (int i = 0; i < left.length; i++) {
          equations[i] = Samples.plus(equations[i], left[k][i], right[k]);
        }
        expected = Samples.plus(expected, -Vectors.dot(x, right[k]), right[k]);
      }
      AffineSet set = new AffineSet(LinearOperators.of(equations), new double[1], new Dimension(n));
      Samples.assertNear(Samples.prox(set, 1, x), expected);
    }
  }
}
