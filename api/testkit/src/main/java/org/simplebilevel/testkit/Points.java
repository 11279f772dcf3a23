package org.simplebilevel.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Seeded inputs. Most have two digits, so that a failure is easy to read. */
final class Points {
  /** The powers of ten by which inputs are scaled, the most readable first. */
  static final List<Integer> EXPONENTS = List.of(0, -1, 1, -4, 4, -8, 8);

  // Unlike the newer generators, its sequence is the same on every JVM.
  private final Random random;
  private final int size;

  Points(int size) {
    this.random = new Random(7919L * size + 1);
    this.size = size;
  }

  /** Returns a point with entries from -3 to 3, times a power of ten. */
  double[] next(int exponent) {
    return filled(i -> scaled(random.nextInt(61) - 30, exponent - 1));
  }

  /** Returns a vector of length 1 with every digit in use. */
  double[] direction() {
    return Algebra.unit(filled(i -> random.nextGaussian()));
  }

  /** Returns random points, and the ties, zeros and signs at which formulas go wrong. */
  List<double[]> assorted(int exponent, int randomCount) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < randomCount; k++) {
      points.add(next(exponent));
    }
    double[] some = next(exponent);
    double level = scaled(15, exponent - 1);
    points.add(filled(i -> Math.abs(some[i]) + level));
    points.add(filled(i -> -Math.abs(some[i])));
    points.add(filled(i -> level));
    points.add(filled(i -> i % 2 == 0 ? level : -level));
    points.add(filled(i -> i == 0 ? 2 * level : 0));
    points.add(filled(i -> i % 2 == 0 ? some[i] : scaled(i, exponent - 6)));
    points.add(new double[size]);
    points.add(Algebra.times(level, direction()));
    return points;
  }

  /** Returns assorted points at every scale. */
  List<double[]> atAllScales(int randomCount) {
    return EXPONENTS.stream()
        .flatMap(exponent -> assorted(exponent, randomCount).stream())
        .toList();
  }

  /** Returns some coordinate axes, the first and the last among them, and a random direction. */
  List<double[]> directions() {
    List<double[]> directions = new ArrayList<>();
    IntStream.of(0, size - 1, random.nextInt(size), random.nextInt(size))
        .distinct()
        .forEach(axis -> directions.add(filled(i -> i == axis ? 1 : 0)));
    directions.add(direction());
    return directions;
  }

  /** Returns digits times a power of ten, rounded once so that it prints briefly. */
  static double scaled(int digits, int exponent) {
    double power = Math.pow(10, Math.abs(exponent));
    return exponent < 0 ? digits / power : digits * power;
  }

  private double[] filled(IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }
}
