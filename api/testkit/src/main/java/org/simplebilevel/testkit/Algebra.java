package org.simplebilevel.testkit;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.simplebilevel.spi.ConvexFunction;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;

/** Vector arithmetic that returns new arrays, and calls that keep a component off the originals. */
final class Algebra {
  /** The relative error put down to rounding, or to a prox that is computed by iteration. */
  static final double ROUNDING = 1e-9;

  private Algebra() {}

  static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, i -> x[i] + factor * y[i]);
    return sum;
  }

  static double[] minus(double[] x, double[] y) {
    return plus(x, -1, y);
  }

  static double[] times(double factor, double[] x) {
    return plus(new double[x.length], factor, x);
  }

  /** Returns x scaled to length 1; zero stays zero. */
  static double[] unit(double[] x) {
    double length = Vectors.norm(x);
    return length == 0 ? x : times(1 / length, x);
  }

  /** Returns 1 plus the lengths. The 1 stands for a component's parameters, which round too. */
  static double magnitude(double[]... vectors) {
    double sum = 1;
    for (double[] vector : vectors) {
      sum += Vectors.norm(vector);
    }
    return sum;
  }

  static boolean isClose(double[] x, double[] y, double magnitude) {
    return Arrays.equals(x, y) || Vectors.distance(x, y) <= ROUNDING * magnitude;
  }

  static boolean isClose(double[] x, double[] y) {
    return isClose(x, y, magnitude(x, y));
  }

  static boolean isClose(double a, double b) {
    return a == b
        || (Double.isFinite(a - b)
            && Math.abs(a - b) <= ROUNDING * (1 + Math.abs(a) + Math.abs(b)));
  }

  static double[] image(BiConsumer<double[], double[]> map, double[] x, int length) {
    double[] result = new double[length];
    map.accept(x.clone(), result);
    return result;
  }

  static double value(ConvexFunction function, double[] x) {
    return function.value(x.clone());
  }

  static double[] gradient(SmoothFunction f, double[] x) {
    return image(f::gradient, x, x.length);
  }

  static double[] prox(ProxOperator g, double[] x, double step) {
    return image((in, out) -> g.prox(in, step, out), x, x.length);
  }

  static double[] apply(LinearOperator a, double[] x) {
    return image(a::apply, x, a.rows());
  }

  static double[] applyTransposed(LinearOperator a, double[] y) {
    return image(a::applyTransposed, y, a.columns());
  }

  /** Turns a direction, by power iteration, to the one that a symmetric map stretches most. */
  static double[] dominant(UnaryOperator<double[]> map, double[] start) {
    double[] direction = start;
    for (int k = 0; k < 60; k++) {
      double[] next = unit(map.apply(direction));
      if (!(Vectors.norm(next) > 0)) {
        break;
      }
      direction = next;
    }
    return direction;
  }
}
