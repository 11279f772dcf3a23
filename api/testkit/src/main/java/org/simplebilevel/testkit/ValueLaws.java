package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.List;
import org.simplebilevel.spi.ConvexFunction;

/** What every convex function promises of its value. */
final class ValueLaws {
  private ValueLaws() {}

  static <T extends ConvexFunction> void addTo(Suite<T> suite) {
    suite
        .law("the value is a number or +infinity, and leaves x unchanged", ValueLaws::isProper)
        .law("the value is convex", ValueLaws::isConvex);
  }

  /** Returns the declared strong convexity, once it is known to be usable. */
  static double strongConvexity(ConvexFunction function) {
    double sigma = function.strongConvexity();
    require(sigma >= 0 && Double.isFinite(sigma), "strongConvexity() is {}", sigma);
    return sigma;
  }

  private static void isProper(ConvexFunction function, int size, Trial trial) {
    // One array serves all calls, as in a solver, so a value cached by identity shows.
    double[] input = new double[size];
    List<double[]> points = new Points(size).atAllScales(3);
    double[] values = new double[points.size()];
    for (int k = 0; k < values.length; k++) {
      trial.given("x = {}", (Object) points.get(k));
      System.arraycopy(points.get(k), 0, input, 0, size);
      values[k] = function.value(input);
      require(values[k] > Double.NEGATIVE_INFINITY, "value(x) is {}", values[k]);
      require(Arrays.equals(input, points.get(k)), "value(x) changed x to {}", input);
    }
    for (int k = 0; k < values.length; k++) {
      trial.given("x = {}", (Object) points.get(k));
      double again = Algebra.value(function, points.get(k));
      require(
          Algebra.isClose(values[k], again),
          "value(x) is {} in an array that held other numbers before, but {} in a new one",
          values[k],
          again);
    }
  }

  private static void isConvex(ConvexFunction function, int size, Trial trial) {
    List<double[]> points = new Points(size).atAllScales(6);
    for (int k = 1; k < points.size(); k++) {
      double[] x = points.get(k - 1);
      double[] y = points.get(k);
      trial.given("x = {}, y = {}", x, y);
      double atX = Algebra.value(function, x);
      double atY = Algebra.value(function, y);
      double between = Algebra.value(function, Algebra.times(0.5, Algebra.plus(x, 1, y)));
      // The midpoint of two points on a boundary may be rounded out of the domain.
      if (Double.isFinite(atX + atY + between)) {
        double slack = Algebra.ROUNDING * (Algebra.magnitude(x, y) + Math.abs(atX) + Math.abs(atY));
        require(
            between <= atX / 2 + atY / 2 + slack,
            "the value is {} at x and {} at y, but {} at their midpoint",
            atX,
            atY,
            between);
      }
    }
  }
}
