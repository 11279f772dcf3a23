package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Algebra.ROUNDING;
import static org.simplebilevel.testkit.Algebra.magnitude;
import static org.simplebilevel.testkit.Algebra.minus;
import static org.simplebilevel.testkit.Algebra.plus;
import static org.simplebilevel.testkit.Algebra.prox;
import static org.simplebilevel.testkit.Algebra.value;
import static org.simplebilevel.testkit.Trial.require;

import java.util.List;
import java.util.stream.Stream;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.testkit.ArrayLaws.Mapping;

/** Ties a prox to its function's value. Moreau's identity would only tie it to another prox. */
final class ProxLaws {
  private static final double[] STEPS = {0.5, 3, 1, 0.01, 100};

  /** How far outside a set its membership test may still say yes. */
  private static final double MEMBERSHIP = 1e-6;

  private ProxLaws() {}

  /** A promise about one call. */
  interface CallLaw {
    void verify(double[] x, double step, Points points);
  }

  static void addTo(Suite<ProxOperator> suite) {
    addCore(suite);
    suite.law("the prox is firmly nonexpansive", (g, size, trial) -> contracts(g, 0, size, trial));
    suite
        .where("", g -> g.strongConvexity() != 0)
        .law(
            "the declared strong convexity holds",
            (g, size, trial) -> contracts(g, ValueLaws.strongConvexity(g), size, trial));
    ValueLaws.addTo(suite);
    ProxAbilityLaws.addTo(suite);
    OracleLaws.addTo(suite);
  }

  /** Adds the laws that also bind the prox of a sum. */
  static void addCore(Suite<ProxOperator> suite) {
    suite
        .law("the prox satisfies the optimality inequality", ProxLaws::isOptimal)
        .law(
            "the value at the prox is finite, at scales from 1e-8 to 1e8", ProxLaws::staysInDomain);
    ArrayLaws.addTo(suite, ProxLaws::mappings);
    ArrayLaws.addAliasing(suite, ProxLaws::mappings);
  }

  /** Tries a law at every scale, with steps of a fixed size and of the size of x. */
  static void forCalls(int size, int randomCount, Trial trial, CallLaw law) {
    Points points = new Points(size);
    int turn = 0;
    for (int exponent : Points.EXPONENTS) {
      for (double[] x : points.assorted(exponent, randomCount)) {
        double fixed = STEPS[turn++ % STEPS.length];
        for (double step : new double[] {fixed, Points.scaled(7, exponent - 1)}) {
          trial.given("x = {}, step = {}", x, step);
          law.verify(x, step, points);
        }
      }
    }
  }

  /** Adds the laws that are quick at any size. */
  static void addCheap(Suite<ProxOperator> suite) {
    Suite<ProxOperator> closed = suite.where("", g -> g.ability(IterativeProx.class).isEmpty());
    closed.law(
        "the prox satisfies the optimality inequality",
        (g, size, trial) -> {
          Points points = new Points(size);
          for (double step : new double[] {0.5, 3}) {
            double[] x = points.next(0);
            trial.given("x = {}, step = {}", x, step);
            requireInDomain(g, x, step);
            challenge(g, x, step, points);
          }
        });
    ProxAbilityLaws.addCheap(closed);
    OracleLaws.addCheap(closed);
  }

  /** Returns every call that a run may make, those of the abilities too. */
  static List<Mapping> allCalls(ProxOperator g, int size) {
    return Stream.of(
            mappings(g, size), List.of(Mapping.valueOf(g, size)), OracleLaws.mappings(g, size))
        .flatMap(List::stream)
        .toList();
  }

  static List<Mapping> mappings(ProxOperator g, int size) {
    return Stream.of(0.5, 3.0)
        .map(
            step ->
                new Mapping(
                    Text.fill("prox(x, {}, result)", step),
                    size,
                    size,
                    (x, result) -> g.prox(x, step, result)))
        .toList();
  }

  private static void staysInDomain(ProxOperator g, int size, Trial trial) {
    forCalls(size, 20, trial, (x, step, points) -> requireInDomain(g, x, step));
  }

  private static void requireInDomain(ProxOperator g, double[] x, double step) {
    double[] p = prox(g, x, step);
    require(Vectors.isFinite(p), "the prox is {}", (Object) p);
    double value = value(g, p);
    require(
        Double.isFinite(value),
        "the prox is {}, where the value is {}; a membership test must allow for the rounding of the projection",
        p,
        value);
  }

  private static void isOptimal(ProxOperator g, int size, Trial trial) {
    forCalls(size, 3, trial, (x, step, points) -> challenge(g, x, step, points));
  }

  /** p is the prox exactly if {@code (x - p)/step} is a subgradient at p. */
  private static void challenge(ProxOperator g, double[] x, double step, Points points) {
    double[] p = prox(g, x, step);
    Claim claim = new Claim(g, x, step, p, value(g, p));
    if (!Vectors.isFinite(p) || !Double.isFinite(claim.atP())) {
      return;
    }
    double reach = Math.max(Vectors.norm(x), Vectors.distance(x, p));
    claim.challenge(x, MEMBERSHIP);
    claim.challenge(new double[x.length], MEMBERSHIP);
    claim.challenge(prox(g, x, step / 2), 0);
    claim.challenge(prox(g, x, step * 2), 0);
    claim.challenge(plus(p, 0.01, minus(x, p)), MEMBERSHIP);
    claim.challenge(plus(p, -0.01, minus(x, p)), MEMBERSHIP);
    for (double[] direction : points.directions()) {
      for (double length : new double[] {0.3, -0.3, 0.003, -0.003}) {
        claim.challenge(plus(p, length * reach, direction), MEMBERSHIP);
        claim.challenge(prox(g, plus(x, length * reach, direction), step), 0);
      }
    }
  }

  private static void contracts(ProxOperator g, double sigma, int size, Trial trial) {
    forCalls(
        size,
        4,
        trial,
        (x, step, points) -> {
          double[] p = prox(g, x, step);
          for (double[] direction : points.directions()) {
            for (double length : new double[] {1, -0.01}) {
              double[] y = plus(x, length * Vectors.norm(x), direction);
              double[] q = prox(g, y, step);
              double moved = Vectors.distance(p, q);
              double factor = 1 + step * sigma;
              double product = Vectors.dot(minus(p, q), minus(x, y));
              double error = ROUNDING * magnitude(x, y, p, q);
              require(
                  factor * moved * moved
                      <= product + error * (factor * (moved + error) + Vectors.distance(x, y)),
                  "x has the prox p = {} and y = {} has q = {}, so {}‖p - q‖² = {} exceeds (p - q)'(x - y) = {}",
                  p,
                  y,
                  q,
                  sigma == 0 ? "" : Text.fill("(1 + {} step) ", sigma),
                  factor * moved * moved,
                  product);
            }
          }
        });
  }

  /** The claim that p is the prox of x. */
  private static final class Claim {
    private final ProxOperator g;
    private final double[] x;
    private final double step;
    private final double[] p;
    private final double atP;

    Claim(ProxOperator g, double[] x, double step, double[] p, double atP) {
      this.g = g;
      this.x = x;
      this.step = step;
      this.p = p;
      this.atP = atP;
    }

    double atP() {
      return atP;
    }

    void challenge(double[] y, double membership) {
      double atY = value(g, y);
      if (!Double.isFinite(atY) || !Vectors.isFinite(y)) {
        return;
      }
      double rise = step * (atY - atP);
      double least = Vectors.dot(minus(x, p), minus(y, p));
      double size = magnitude(x, p, y);
      double pull = Vectors.distance(x, p);
      double slack =
          ROUNDING
                  * (step * (size + Math.abs(atY) + Math.abs(atP))
                      + size * (pull + Vectors.distance(y, p) + ROUNDING * size))
              + membership * magnitude(y) * pull;
      require(
          rise >= least - slack,
          "the prox p = {} does not minimize step value(z) + ‖z - x‖²/2: at y = {}, step (value(y) - value(p)) = {} is below (x - p)'(y - p) = {}",
          p,
          y,
          rise,
          least);
    }
  }
}
