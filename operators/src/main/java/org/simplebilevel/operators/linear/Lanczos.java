package org.simplebilevel.operators.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.RowLoss;

/** Finds ‖A‖ as the root of the largest eigenvalue of A'A. */
final class Lanczos {
  private static final long SEED = 0x5eed;
  private static final double TOLERANCE = 1e-7;
  private static final int MANY_STEPS = 512;

  private double[] diagonal = new double[32];
  private double[] offDiagonal = new double[32];
  private int steps;

  private Lanczos() {}

  static double norm(LinearOperator operator) {
    double[] v = new double[operator.columns()];
    SplittableRandom random = new SplittableRandom(SEED);
    for (int j = 0; j < v.length; j++) {
      v[j] = random.nextDouble() - 0.5;
    }
    divide(v, Vectors.norm(v));
    double[] image = new double[operator.rows()];
    operator.apply(v, image);
    // Working with A / unit keeps the squares in range, whatever the units of A.
    double unit = Vectors.norm(image);
    if (unit == 0 || !Double.isFinite(unit)) {
      return unit;
    }
    return unit * Math.sqrt(new Lanczos().largestEigenvalue(normal(operator, unit, image), v));
  }

  /** Returns the product with {@code A'A / unit²}. */
  private static BiConsumer<double[], double[]> normal(
      LinearOperator operator, double unit, double[] image) {
    FusedGradient fused = operator.ability(FusedGradient.class).orElse(null);
    RowLoss squares = new ScaledSquares(unit);
    return (v, result) -> {
      if (fused != null) {
        fused.lossGradient(squares, v, result);
      } else {
        operator.apply(v, image);
        divide(image, unit);
        operator.applyTransposed(image, result);
      }
      divide(result, unit);
    };
  }

  private double largestEigenvalue(BiConsumer<double[], double[]> product, double[] start) {
    double[] v = start;
    double[] previous = new double[v.length];
    double[] next = new double[v.length];
    double beta = 0;
    int nextCheck = 1;
    while (true) {
      product.accept(v, next);
      subtract(beta, previous, next);
      double alpha = Vectors.dot(v, next);
      subtract(alpha, v, next);
      beta = Vectors.norm(next);
      if (!Double.isFinite(beta)) {
        return beta;
      }
      append(alpha, beta);
      if (steps >= nextCheck || beta <= TOLERANCE * diagonal[0]) {
        nextCheck = steps + 1 + steps / 16;
        double value = ritzValue(steps);
        if (residual(value) <= TOLERANCE * value || hasSettled(value)) {
          return value;
        }
      }
      divide(next, beta);
      double[] free = previous;
      previous = v;
      v = next;
      next = free;
    }
  }

  /**
   * In a dense cluster of eigenvalues the residual stays large, but the error falls as 1 / steps²,
   * so it is a third of the gain since half way.
   */
  private boolean hasSettled(double value) {
    return steps >= MANY_STEPS && value - ritzValue(steps / 2) <= TOLERANCE * value;
  }

  private void append(double alpha, double beta) {
    if (steps == diagonal.length) {
      diagonal = Arrays.copyOf(diagonal, 2 * steps);
      offDiagonal = Arrays.copyOf(offDiagonal, 2 * steps);
    }
    diagonal[steps] = alpha;
    offDiagonal[steps++] = beta;
  }

  /** Bisects for the largest eigenvalue of the tridiagonal matrix's leading block. */
  private double ritzValue(int size) {
    double low = diagonal[0];
    double high = low;
    for (int i = 0; i < size; i++) {
      double radius = (i > 0 ? offDiagonal[i - 1] : 0) + (i + 1 < size ? offDiagonal[i] : 0);
      high = Math.max(high, diagonal[i] + radius);
    }
    for (double middle = (low + high) / 2;
        low < middle && middle < high;
        middle = (low + high) / 2) {
      if (exceedsSpectrum(middle, size)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private boolean exceedsSpectrum(double shift, int size) {
    double pivot = shift - diagonal[0];
    for (int i = 1; i < size && pivot > 0; i++) {
      pivot = shift - diagonal[i] - offDiagonal[i - 1] * offDiagonal[i - 1] / pivot;
    }
    return pivot > 0;
  }

  /** Returns the Ritz pair's residual, by recurring from the eigenvector's last entry upwards. */
  private double residual(double value) {
    double below = 0;
    double entry = 1;
    double squares = 1;
    for (int i = steps - 1; i > 0 && squares < 1e100; i--) {
      double above = ((value - diagonal[i]) * entry - offDiagonal[i] * below) / offDiagonal[i - 1];
      below = entry;
      entry = above;
      squares += entry * entry;
    }
    return offDiagonal[steps - 1] / Math.sqrt(squares);
  }

  private static void subtract(double factor, double[] x, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] -= factor * x[i];
    }
  }

  private static void divide(double[] x, double divisor) {
    for (int i = 0; i < x.length; i++) {
      x[i] /= divisor;
    }
  }

  /** The loss {@code z² / (2 unit)}. */
  private record ScaledSquares(double unit) implements RowLoss {
    @Override
    public double value(int row, double z) {
      return z * slope(row, z) / 2;
    }

    @Override
    public double slope(int row, double z) {
      return z / unit;
    }

    @Override
    public double curvature(int row, double z) {
      return maxCurvature();
    }

    @Override
    public double maxCurvature() {
      return 1 / unit;
    }
  }
}
