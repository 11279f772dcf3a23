package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code f*(y) = sup_x y'x - f(x)}, from the prox and the value of f alone. */
@Component(
    name = "conjugate",
    summary = "sup over z of x'z - f(z)",
    details =
        "Turns a norm into its dual ball, a set into its support function and a cone into its polar."
            + " The prox is exact; the value is found numerically, at the cost of a few of f's proxes.",
    examples = {
      "conjugate(l1)",
      "conjugate(simplex)",
      "conjugate(elastic-net)",
      "conjugate(second-order-cone)"
    })
public final class Conjugate extends Rule implements ProxOperator, SumOfTerms {
  private static final double GROWTH = 100;
  private static final int MOST_STEPS = 30;
  private static final double CANCELLATION = 0.1;
  private static final double SHORTEST_STEP = 1e-200;

  private final ProxOperator function;
  private final Scratch maximizers = new Scratch();
  private final Scratch work = new Scratch();

  /** Conjugates a function. */
  @Inject
  public Conjugate(
      @Param(name = "function", doc = "f, a function with a prox") ProxOperator function) {
    this.function = function;
    inheritIterative(List.of(function));
    derive(
        Separable.class,
        function,
        f -> (i, x, step) -> step * (x / step - f.prox(i, x / step, 1 / step)));
  }

  /**
   * Climbs {@code y'x - f(x)} by proximal steps of growing length. After each, y less the move over
   * the step is a subgradient at x; once that is y to rounding, x attains the supremum. One such
   * step might only have been too short to register, so two in a row are required.
   */
  @Override
  public double value(double[] y) {
    if (!Vectors.isFinite(y)) {
      return Double.POSITIVE_INFINITY;
    } else if (function instanceof Conjugate twice) {
      return new ForgivingValue(twice.function).at(y, Vectors.norm(y));
    }
    double[] x = maximizers.get(y.length);
    double[] next = work.get(y.length);
    Arrays.fill(x, 0);
    double length = Vectors.norm(y);
    double step = 1 / Math.max(length, 1e-100);
    int settled = 0;
    for (int k = 0; k < MOST_STEPS; k++, step *= GROWTH) {
      function.prox(add(x, step, y, next), step, next);
      double move = Vectors.distance(x, next);
      System.arraycopy(next, 0, x, 0, y.length);
      double reach = Vectors.norm(x);
      boolean registers = length == 0 || step * length >= reach;
      settled =
          registers && move <= 100 * Rounding.slack(y.length, step * length + reach)
              ? settled + 1
              : 0;
      if (settled == 2) {
        return Vectors.dot(y, x) - function.value(x);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Moreau's identity. Where its subtraction cancels, the rounding of x can leave the result
   * outside the domain, and a far shorter step from the result brings it back.
   */
  @Override
  public void prox(double[] x, double step, double[] result) {
    double[] primal = work.get(x.length);
    System.arraycopy(x, 0, result, 0, x.length);
    double original = Vectors.norm(x);
    double length = original;
    double t = step;
    do {
      for (int i = 0; i < x.length; i++) {
        primal[i] = result[i] / t;
      }
      function.prox(primal, 1 / t, primal);
      for (int i = 0; i < x.length; i++) {
        // In this form an entry that the prox left alone becomes exactly 0.
        result[i] = t * (result[i] / t - primal[i]);
      }
      double before = length;
      length = Vectors.norm(result);
      if (!(length < CANCELLATION * before)) {
        return;
      }
      t *= Rounding.EPSILON;
    } while (t > SHORTEST_STEP);
    if (length < Rounding.EPSILON * original) {
      // Round after round cancelled, so what is left is the rounding of 0.
      Arrays.fill(result, 0);
    }
  }

  @Override
  public void describe(Expression x, Terms terms) {
    if (function instanceof Conjugate twice) {
      terms.add(twice.function, x);
    } else {
      terms.addConjugate(function, x);
    }
  }
}
