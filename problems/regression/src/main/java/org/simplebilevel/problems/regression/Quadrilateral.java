package org.simplebilevel.problems.regression;

import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/**
 * The set {@code x >= 0, x_1 + x_2 <= 1, 4 x_1 + 6 x_2 <= 5}. Unlike a general polyhedron it has an
 * exact projection and known vertices, so every method takes it.
 */
final class Quadrilateral implements ProxOperator, LinearMinimizer, SumOfTerms {
  private static final double[][] VERTICES = {{0, 0}, {1, 0}, {0.5, 0.5}, {0, 5.0 / 6}};

  @Override
  public double value(double[] x) {
    return contains(x, 1e-13) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    double first = x[0];
    double second = x[1];
    boolean inside = contains(x, 0);
    System.arraycopy(x, 0, result, 0, 2);
    for (int k = 0; k < VERTICES.length && !inside; k++) {
      double[] from = VERTICES[k];
      double[] to = VERTICES[(k + 1) % VERTICES.length];
      double across = to[0] - from[0];
      double up = to[1] - from[1];
      double share =
          Scalars.clip(
              ((first - from[0]) * across + (second - from[1]) * up) / (across * across + up * up),
              0,
              1);
      double p = from[0] + share * across;
      double q = from[1] + share * up;
      // The difference of the squared distances, which stays exact for a far point.
      double gain =
          (p - result[0]) * (2 * first - p - result[0])
              + (q - result[1]) * (2 * second - q - result[1]);
      if (k == 0 || gain > 0) {
        result[0] = p;
        result[1] = q;
      }
    }
  }

  @Override
  public void minimize(double[] direction, double[] result) {
    double[] best = VERTICES[0];
    for (double[] vertex : VERTICES) {
      best = Vectors.dot(direction, vertex) < Vectors.dot(direction, best) ? vertex : best;
    }
    System.arraycopy(best, 0, result, 0, 2);
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addEach(x, Curve.nonnegative());
    terms.addEach(x.sum(), Curve.interval(Double.NEGATIVE_INFINITY, 1));
    terms.addEach(
        x.times(Values.of(new double[] {4, 6})).sum(), Curve.interval(Double.NEGATIVE_INFINITY, 5));
  }

  private static boolean contains(double[] x, double slack) {
    return x[0] >= 0
        && x[1] >= 0
        && x[0] + x[1] <= 1 + slack
        && 4 * x[0] + 6 * x[1] <= 5 * (1 + slack);
  }
}
