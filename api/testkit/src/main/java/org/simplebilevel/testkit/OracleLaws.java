package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.MirrorStep;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.testkit.ArrayLaws.Mapping;

/** Ties a prox operator's further oracles to its value and its prox. */
final class OracleLaws {
  /** An iterative prox gives members of the set only this exactly. */
  private static final double SLACK = 1e-7;

  private static final double FULL_LENGTH_UP_TO = 19;

  private OracleLaws() {}

  static void addTo(Suite<ProxOperator> suite) {
    Suite.abilityLaw(
        suite,
        Indicator.class,
        "the value on the set is 0",
        (g, set, size, trial) -> members(g, size, trial));
    addCheap(suite);
    Suite.abilityLaw(
        suite,
        LinearMinimizer.class,
        "within a box, it keeps to both sets",
        OracleLaws::minimizesWithin);
    ArrayLaws.addTo(
        suite.view("LinearMinimizer", g -> g.ability(LinearMinimizer.class)),
        (set, size) -> List.of(minimization(set, size)));
  }

  /** Adds the laws that are quick at any size. */
  static void addCheap(Suite<ProxOperator> suite) {
    Suite.abilityLaw(
        suite, Separable.class, "the coordinates' proxes give the prox", OracleLaws::separates);
    Suite.abilityLaw(
        suite, LinearMinimizer.class, "no point of the set is lower", OracleLaws::minimizes);
    Suite.abilityLaw(
        suite, MirrorStep.class, "the step minimizes its own objective", OracleLaws::mirrors);
  }

  /** Returns a call of each oracle that g has. */
  static List<Mapping> mappings(ProxOperator g, int size) {
    return Stream.of(
            g.ability(LinearMinimizer.class).map(set -> minimization(set, size)),
            g.ability(MirrorStep.class).map(mirror -> stepFromCenter(mirror, size)),
            g.ability(Separable.class).map(OracleLaws::firstCoordinate))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Mapping minimization(LinearMinimizer set, int size) {
    return new Mapping("minimize(x, result)", size, size, set::minimize);
  }

  private static Mapping stepFromCenter(MirrorStep mirror, int size) {
    return new Mapping(
        "mirrorStep(center, x, 0.5, result)",
        size,
        size,
        (direction, result) -> {
          mirror.center(result);
          mirror.mirrorStep(result, direction, 0.5, result);
        });
  }

  private static Mapping firstCoordinate(Separable parts) {
    return new Mapping(
        "prox(0, x, 0.5)", 1, 1, (x, result) -> result[0] = parts.prox(0, x[0], 0.5));
  }

  private static void separates(ProxOperator g, Separable parts, int size, Trial trial) {
    ProxLaws.forCalls(
        size,
        2,
        trial,
        (x, step, points) -> {
          double[] each = new double[size];
          Arrays.setAll(each, i -> parts.prox(i, x[i], step));
          double[] whole = Algebra.prox(g, x, step);
          require(
              Algebra.isClose(each, whole, Algebra.magnitude(x, whole)),
              "the coordinates give {}, but the prox is {}",
              each,
              whole);
        });
  }

  /** Returns projections of points near and far, on each of which a set is 0. */
  private static List<double[]> members(ProxOperator g, int size, Trial trial) {
    List<double[]> members = new ArrayList<>();
    Points points = new Points(size);
    for (int exponent : new int[] {0, -1, 1}) {
      for (double[] x : points.assorted(exponent, 2)) {
        trial.given("x = {}", (Object) x);
        double[] p = Algebra.prox(g, x, 0.5);
        require(
            Algebra.value(g, p) == 0,
            "the value at the prox {} is {}, but a set's is 0",
            p,
            Algebra.value(g, p));
        members.add(p);
      }
    }
    return members;
  }

  private static void minimizes(ProxOperator g, LinearMinimizer set, int size, Trial trial) {
    List<double[]> members = members(g, size, trial);
    for (double[] d : new Points(size).atAllScales(2)) {
      trial.given("direction = {}", (Object) d);
      double[] s = Algebra.image(set::minimize, d, size);
      require(
          Vectors.isFinite(s) && Algebra.value(g, s) == 0,
          "it gives {}, which is not in the set",
          (Object) s);
      requireLowest(d, s, members);
      if (g.ability(IterativeProx.class).isEmpty()) {
        // Only a minimizer stays where it is under a projected gradient step.
        requireLowest(d, s, List.of(Algebra.prox(g, Algebra.plus(s, -1, Algebra.unit(d)), 1)));
      }
    }
  }

  private static void minimizesWithin(ProxOperator g, LinearMinimizer set, int size, Trial trial) {
    for (BoxedNet box :
        List.of(
            BoxedNet.uniform(0, Double.POSITIVE_INFINITY, 0, 0),
            BoxedNet.uniform(-0.25, 0.5, 0, 0))) {
      Optional<LinearMinimizer> both = set.within(box, size);
      List<double[]> found = new ArrayList<>();
      List<double[]> directions = both.isEmpty() ? List.of() : new Points(size).assorted(0, 8);
      for (double[] d : directions) {
        trial.given("direction = {}, bounds {} and {}", d, box.lower(0), box.upper(0));
        double[] s = Algebra.image(both.orElseThrow()::minimize, d, size);
        require(
            Algebra.value(g, s) + box.value(s) == 0,
            "it gives {}, which is not in both sets",
            (Object) s);
        found.add(s);
      }
      for (int k = 0; k < found.size(); k++) {
        trial.given(
            "direction = {}, bounds {} and {}", directions.get(k), box.lower(0), box.upper(0));
        requireLowest(directions.get(k), found.get(k), found);
      }
    }
  }

  private static void requireLowest(double[] d, double[] s, List<double[]> rivals) {
    for (double[] rival : rivals) {
      require(
          Vectors.dot(d, s)
              <= Vectors.dot(d, rival) + SLACK * Vectors.norm(d) * Algebra.magnitude(s, rival),
          "it gives {} with the product {}, but {} has {}",
          s,
          Vectors.dot(d, s),
          rival,
          Vectors.dot(d, rival));
    }
  }

  /** The three-point inequality holds for all rivals exactly if z is the minimizer. */
  private static void mirrors(ProxOperator g, MirrorStep mirror, int size, Trial trial) {
    double[] center = new double[size];
    mirror.center(center);
    require(
        Double.isFinite(Algebra.value(g, center)),
        "the center {} is outside the domain",
        (Object) center);
    Points points = new Points(size);
    double[] x = center;
    // A frame can gather a whole direction in one coordinate, so its length must not grow with the
    // size: the step would come nearer to the edge than rounding can tell.
    double shrink = Math.min(1, Math.sqrt(FULL_LENGTH_UP_TO / size));
    for (double[] drawn : points.assorted(0, 6)) {
      double[] direction = Algebra.times(shrink, drawn);
      double step = x == center ? 0.7 : 0.2;
      trial.given("x = {}, direction = {}, step = {}", x, direction, step);
      double[] z = stepOf(mirror, x, direction, step);
      double[] aliased = x.clone();
      mirror.mirrorStep(aliased, direction, step, aliased);
      require(
          Algebra.isClose(z, aliased),
          "the step is {} in another array, but {} in x itself",
          z,
          aliased);
      require(
          Double.isFinite(Algebra.value(g, z) + mirror.divergence(center, z)),
          "the step {} is not interior",
          (Object) z);
      double squares = Math.pow(Vectors.distance(z, x), 2);
      require(
          mirror.divergence(z, x) >= mirror.modulus() * squares / 2 - SLACK * (squares + 1e-6)
              && mirror.divergence(x, x) <= SLACK,
          "for z = {}, D(z, x) is {} and D(x, x) is {}, with the modulus {}",
          z,
          mirror.divergence(z, x),
          mirror.divergence(x, x),
          mirror.modulus());
      double[] far =
          Algebra.prox(g, Algebra.plus(z, 1, Algebra.unit(Algebra.times(-1, direction))), 0.1);
      double[] member = Double.isFinite(mirror.divergence(far, z)) ? far : x;
      for (double[] rival :
          List.of(
              x,
              center,
              member,
              stepOf(mirror, z, points.next(0), 0.1),
              stepOf(mirror, x, direction, 2 * step))) {
        double atZ =
            step * (Vectors.dot(direction, z) + Algebra.value(g, z)) + mirror.divergence(z, x);
        double atRival =
            step * (Vectors.dot(direction, rival) + Algebra.value(g, rival))
                + mirror.divergence(rival, x);
        require(
            atRival
                >= atZ
                    + mirror.divergence(rival, z)
                    - SLACK * (1 + Math.abs(atZ) + Math.abs(atRival)),
            "the objective is {} at the step z = {} and {} at y = {}, which is less than D(y, z) = {} above it",
            atZ,
            z,
            atRival,
            rival,
            mirror.divergence(rival, z));
      }
      x = x == center ? z : center;
    }
  }

  private static double[] stepOf(MirrorStep mirror, double[] x, double[] direction, double step) {
    return Algebra.image(
        (in, out) -> mirror.mirrorStep(in, direction.clone(), step, out), x, x.length);
  }
}
