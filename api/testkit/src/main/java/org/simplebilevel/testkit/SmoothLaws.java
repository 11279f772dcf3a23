package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Algebra.ROUNDING;
import static org.simplebilevel.testkit.Algebra.gradient;
import static org.simplebilevel.testkit.Algebra.magnitude;
import static org.simplebilevel.testkit.Algebra.minus;
import static org.simplebilevel.testkit.Algebra.plus;
import static org.simplebilevel.testkit.Algebra.value;
import static org.simplebilevel.testkit.Trial.require;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.testkit.ArrayLaws.Mapping;

/** Ties a gradient and the declared constants to a function's value. */
final class SmoothLaws {
  /** Constants come from iterations such as Lanczos, and may miss by this much. */
  static final double CONSTANT_SLACK = 1e-6;

  /** A point this near to the end of the domain, relative to its length, is on the edge. */
  private static final double EDGE = 1e-12;

  private SmoothLaws() {}

  static void addTo(Suite<SmoothFunction> suite) {
    addCore(suite);
    suite.law("the gradient has no jump", SmoothLaws::hasNoKink);
    ValueLaws.addTo(suite);
    ArrayLaws.addTo(suite, SmoothLaws::mappings);
    suite
        .where("", f -> f.lipschitz().isPresent())
        .law("the declared Lipschitz constant holds", SmoothLaws::isLipschitz)
        .law("nothing overflows, at scales from 1e-8 to 1e8", SmoothLaws::staysFinite);
    suite
        .where("", f -> f.strongConvexity() != 0)
        .law("the declared strong convexity holds", SmoothLaws::isStronglyConvex);
    SmoothAbilityLaws.addTo(suite);
  }

  /** Adds the laws that are quick at any size. */
  static void addAtAnySize(Suite<SmoothFunction> suite) {
    addCore(suite);
    SmoothAbilityLaws.addCheap(suite);
    RowLossLaws.addCheap(SmoothAbilityLaws.rowLosses(suite));
  }

  private static void addCore(Suite<SmoothFunction> suite) {
    suite
        .law("the gradient agrees with differences of the value", SmoothLaws::matchesDifferences)
        .law("gradient returns the value", SmoothLaws::returnsValue);
  }

  static List<Mapping> mappings(SmoothFunction f, int size) {
    return List.of(
        new Mapping("gradient(x, result)", size, size, f::gradient, x -> isInside(f, x)));
  }

  /** Returns every call that a run may make, those of the abilities too. */
  static List<Mapping> allCalls(SmoothFunction f, int size) {
    return Stream.of(
            mappings(f, size),
            List.of(Mapping.valueOf(f, size)),
            SmoothAbilityLaws.mappings(f, size))
        .flatMap(List::stream)
        .toList();
  }

  /** A function need not have a gradient outside its domain, nor on its edge, as x log x at 0. */
  static boolean isInside(SmoothFunction f, double[] x) {
    if (value(f, x) == Double.POSITIVE_INFINITY) {
      return false;
    } else if (f.lipschitz().isPresent()) {
      return true;
    }
    double[] d = new Points(x.length).direction();
    double h = EDGE * (Vectors.norm(x) + EDGE);
    return value(f, plus(x, h, d)) + value(f, plus(x, -h, d)) != Double.POSITIVE_INFINITY;
  }

  /** Tries a law at points of moderate size inside the domain, or at others if there are none. */
  static void forPoints(SmoothFunction f, int size, Trial trial, BiConsumer<double[], Points> law) {
    Points points = new Points(size);
    boolean tried = false;
    for (int exponent : new int[] {0, -1, 1, 2, -2, 3, -3, 4}) {
      if (tried && Math.abs(exponent) > 1) {
        return;
      }
      for (double[] x : points.assorted(exponent, 3)) {
        trial.given("x = {}", (Object) x);
        if (isInside(f, x)) {
          tried = true;
          law.accept(x, points);
        }
      }
    }
    if (!tried) {
      // With a random A, the domain of a loss may well be empty at some sizes.
      throw new Trial.Untried("the value is infinite at every point that was tried");
    }
  }

  /**
   * Requires a derivative to lie between the one-sided differences. Convexity puts it there for any
   * h, so only rounding needs an allowance, and a jump of the curvature raises no alarm.
   */
  static void requireSlope(
      String what, double slope, DoubleUnaryOperator along, double h, double magnitude) {
    double here = along.applyAsDouble(0);
    double backward = (here - along.applyAsDouble(-h)) / h;
    double forward = (along.applyAsDouble(h) - here) / h;
    if (Double.isInfinite(backward) || Double.isInfinite(forward)) {
      return;
    }
    double slack = 1e-12 * (magnitude + Math.abs(here)) / h + 1e-6 * Math.abs(slope);
    require(
        slope >= Math.min(backward, forward) - slack
            && slope <= Math.max(backward, forward) + slack,
        "{} is {}, but the differences with h = {} are {} and {}",
        what,
        slope,
        h,
        backward,
        forward);
  }

  private static void matchesDifferences(SmoothFunction f, int size, Trial trial) {
    forPoints(
        f,
        size,
        trial,
        (x, points) -> {
          double[] gradient = gradient(f, x);
          for (double[] d : points.directions()) {
            trial.given("x = {}, d = {}", x, d);
            requireSlope(
                "gradient'd",
                Vectors.dot(gradient, d),
                t -> value(f, plus(x, t, d)),
                1e-5,
                magnitude(x) * magnitude(gradient));
          }
        });
  }

  private static void returnsValue(SmoothFunction f, int size, Trial trial) {
    forPoints(
        f,
        size,
        trial,
        (x, points) -> {
          double returned = f.gradient(x.clone(), new double[size]);
          double value = value(f, x);
          require(
              Algebra.isClose(returned, value),
              "gradient returns {}, but the value is {}",
              returned,
              value);
        });
  }

  private static void hasNoKink(SmoothFunction f, int size, Trial trial) {
    forPoints(
        f,
        size,
        trial,
        (x, points) -> {
          double[] d = points.direction();
          DoubleUnaryOperator jump =
              h -> Vectors.distance(gradient(f, plus(x, h, d)), gradient(f, plus(x, -h, d)));
          if (Double.isFinite(value(f, plus(x, 1e-6, d)) + value(f, plus(x, -1e-6, d)))) {
            double near = jump.applyAsDouble(1e-12);
            require(
                !(near > 1e-3 * magnitude(gradient(f, x))
                    && near > 0.99 * jump.applyAsDouble(1e-6)),
                "the gradient jumps by {} across x; a function with a kink is a ProxOperator",
                near);
          }
        });
  }

  private static void staysFinite(SmoothFunction f, int size, Trial trial) {
    for (double[] x : new Points(size).atAllScales(3)) {
      trial.given("x = {}", (Object) x);
      double[] gradient = new double[size];
      double returned = f.gradient(x.clone(), gradient);
      double value = value(f, x);
      require(
          Double.isFinite(value) && Double.isFinite(returned) && Vectors.isFinite(gradient),
          "the value is {}, and gradient returns {} and writes {}; with a Lipschitz gradient all are finite",
          value,
          returned,
          gradient);
    }
  }

  private static void isLipschitz(SmoothFunction f, int size, Trial trial) {
    double declared = f.lipschitz().orElseThrow();
    require(declared >= 0 && Double.isFinite(declared), "lipschitz() is {}", declared);
    forSecants(
        f,
        size,
        trial,
        0,
        (move, change, noise) -> {
          double ratio = Vectors.norm(change) / Vectors.norm(move);
          require(
              !(ratio > declared * (1 + CONSTANT_SLACK) + noise),
              "‖gradient(y) - gradient(x)‖ / ‖y - x‖ is {}, above lipschitz() = {}",
              ratio,
              declared);
        });
  }

  private static void isStronglyConvex(SmoothFunction f, int size, Trial trial) {
    double declared = ValueLaws.strongConvexity(f);
    forSecants(
        f,
        size,
        trial,
        f.lipschitz().orElse(10 * declared),
        (move, change, noise) -> {
          double curvature = Vectors.dot(change, move) / Vectors.dot(move, move);
          require(
              !(curvature < declared * (1 - CONSTANT_SLACK) - noise),
              "the curvature between x and y is {}, below strongConvexity() = {}",
              curvature,
              declared);
        });
  }

  private interface SecantLaw {
    void verify(double[] move, double[] change, double noise);
  }

  /**
   * Tries a law on pairs of points. Random directions miss the extreme curvature, so one direction
   * is turned to the curvature that is farthest from {@code shift}.
   */
  private static void forSecants(
      SmoothFunction f, int size, Trial trial, double shift, SecantLaw law) {
    Points points = new Points(size);
    for (int exponent : new int[] {0, -1, 1, 3}) {
      double h = Points.scaled(1, exponent - 2);
      List<double[]> places = points.assorted(exponent, 2);
      for (int k = 0; k < places.size(); k++) {
        double[] x = places.get(k);
        trial.given("x = {}", (Object) x);
        if (!isInside(f, x)) {
          continue;
        }
        double[] atX = gradient(f, x);
        List<double[]> directions = points.directions();
        if (k == 0 || Vectors.norm(x) == 0) {
          directions.add(
              Algebra.dominant(
                  d ->
                      isInside(f, plus(x, h, d))
                          ? plus(minus(gradient(f, plus(x, h, d)), atX), -shift * h, d)
                          : d,
                  points.direction()));
        }
        for (double[] d : directions) {
          double[] y = plus(x, h, d);
          trial.given("x = {}, y = {}", x, y);
          if (Double.isFinite(value(f, x) + value(f, y)) && isInside(f, y)) {
            double[] atY = gradient(f, y);
            law.verify(minus(y, x), minus(atY, atX), ROUNDING * magnitude(atX, atY) / h);
          }
        }
      }
    }
  }
}
