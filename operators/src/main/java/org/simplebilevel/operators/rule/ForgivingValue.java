package org.simplebilevel.operators.rule;

import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;

/**
 * Evaluates a function after a change of variables. Changing them there and back rounds, and can
 * put the result of a prox just outside the domain; such a point takes its neighbour's value.
 */
final class ForgivingValue {
  private final ProxOperator function;
  private final Scratch neighbours = new Scratch();

  ForgivingValue(ProxOperator function) {
    this.function = function;
  }

  /** Returns the value at y, which was computed from numbers of the given magnitude. */
  double at(double[] y, double magnitude) {
    double value = function.value(y);
    if (value < Double.POSITIVE_INFINITY || !Vectors.isFinite(y)) {
      return value;
    }
    double slack = Rounding.slack(y.length, magnitude);
    // With so short a step the prox is a projection on the domain, even for a barrier.
    double step = Math.max(Double.MIN_NORMAL, Math.min(1, slack) * slack * Rounding.EPSILON);
    double[] neighbour = neighbours.get(y.length);
    function.prox(y, step, neighbour);
    return Vectors.distance(y, neighbour) <= slack ? function.value(neighbour) : value;
  }
}
