package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.SummableProx;

/** The abilities of prox operators. */
final class ProxAbilityLaws {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int LARGEST_SUMMED = 9;

  private ProxAbilityLaws() {}

  static void addTo(Suite<ProxOperator> suite) {
    addCheap(suite);
    TermLaws.addForProx(suite);
    ProxLaws.addCore(suite.parts("SummableProx", ProxAbilityLaws::sums));
  }

  /** Adds the laws that are quick at any size. */
  static void addCheap(Suite<ProxOperator> suite) {
    Suite.abilityLaw(
        suite,
        CoordinatePenalty.class,
        "the declared bounds and weights give the value and the prox",
        ProxAbilityLaws::isAsDeclared);
  }

  private static void isAsDeclared(
      ProxOperator g, CoordinatePenalty declared, int size, Trial trial) {
    for (int i = 0; i < size; i++) {
      trial.given("coordinate {}", i);
      require(
          declared.lower(i) <= declared.upper(i),
          "the bounds are {} and {}",
          declared.lower(i),
          declared.upper(i));
      require(
          declared.l1(i) >= 0
              && declared.l2(i) >= 0
              && Double.isFinite(declared.l1(i) + declared.l2(i)),
          "the weights are l1 = {} and l2 = {}",
          declared.l1(i),
          declared.l2(i));
    }
    BoxedNet model = new BoxedNet(declared::lower, declared::upper, declared::l1, declared::l2);
    ProxLaws.forCalls(
        size,
        6,
        trial,
        (x, step, points) -> {
          double[] actual = Algebra.prox(g, x, step);
          double[] expected = Algebra.prox(model, x, step);
          require(
              Algebra.isClose(actual, expected, Algebra.magnitude(x, expected)),
              "the prox is {}, but the declaration gives {}",
              actual,
              expected);
          double value = Algebra.value(g, actual);
          double formula = model.valueInside(actual);
          require(
              Algebra.isClose(value, formula),
              "the value at {} is {}, but the declaration gives {}",
              actual,
              value,
              formula);
        });
  }

  private static List<Specimen<ProxOperator>> sums(Specimen<ProxOperator> specimen) {
    ProxOperator g = specimen.subject();
    Optional<SummableProx> summable = g.ability(SummableProx.class);
    List<Specimen<ProxOperator>> sums = new ArrayList<>();
    if (summable.isEmpty()) {
      return sums;
    }
    Map<String, ProxOperator> others = others(g);
    int turn = specimen.size();
    for (Map.Entry<String, ProxOperator> entry : others.entrySet()) {
      double weight = turn++ % 2 == 0 ? 0.4 : 2.5;
      ProxOperator other = entry.getValue();
      boolean affordable = specimen.size() <= LARGEST_SUMMED || sums.isEmpty();
      Optional<SummableProx.Sum> sum = summable.get().plus(other);
      if (affordable && sum.isPresent() && domainsMeet(g, other, specimen.size())) {
        String note = Text.fill("other = {}, weight = {}", entry.getKey(), weight);
        sums.add(
            specimen.part(new WeightedSum(g, other, weight, sum.get()), specimen.size(), note));
      }
    }
    return sums;
  }

  private static Map<String, ProxOperator> others(ProxOperator itself) {
    Map<String, ProxOperator> others = new LinkedHashMap<>();
    others.put("‖x‖₁", BoxedNet.uniform(-INFINITY, INFINITY, 1, 0));
    others.put("the set x >= 0", BoxedNet.uniform(0, INFINITY, 0, 0));
    others.put("0.5 ‖x‖₁ + ‖x‖²", BoxedNet.uniform(-INFINITY, INFINITY, 0.5, 2));
    others.put("the set -1 <= x <= 2", BoxedNet.uniform(-1, 2, 0, 0));
    others.put(
        "sum (i mod 3) |x_i| + (i mod 2) x_i²/2, i from 0",
        new BoxedNet(i -> -INFINITY, i -> INFINITY, i -> i % 3, i -> i % 2));
    others.put("the function itself", itself);
    return others;
  }

  /** A sum has no prox where the domains are disjoint. Alternating steps find a common point. */
  private static boolean domainsMeet(ProxOperator g, ProxOperator other, int size) {
    double[] x = new double[size];
    Arrays.fill(x, 0.5);
    for (int round = 0; round < 100; round++) {
      x = Algebra.prox(other, Algebra.prox(g, x, 1e-3), 1e-3);
      if (Double.isFinite(Algebra.value(g, x) + Algebra.value(other, x))) {
        return true;
      }
    }
    return false;
  }

  private record WeightedSum(
      ProxOperator g, ProxOperator other, double weight, SummableProx.Sum sum)
      implements ProxOperator {
    @Override
    public double value(double[] x) {
      return g.value(x) + weight * other.value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      sum.prox(x, step, weight, result);
    }
  }
}
