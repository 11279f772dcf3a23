package org.simplebilevel.algorithms.bisection;

import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.SmoothFunction;

/** FC-BiO's {@code max(h - c, F)}, with {@code F = (eps_h/eps_f)(f - f(x_f))}. */
final class Maximum {
  /** The gradients at the point that was last linearized. */
  final double[] innerSlope;

  final double[] outerSlope;

  private final Run run;
  private final SmoothFunction f;
  private final SmoothFunction h;
  private final double factor;
  private final double least;
  private final double accepted;

  Maximum(Run run, double[] warm, double innerTolerance, double outerTolerance) {
    this.run = run;
    f = run.f();
    h = run.subgradientsOfH();
    factor = outerTolerance / innerTolerance;
    least = f.value(warm);
    accepted = outerTolerance / 2;
    innerSlope = run.vector();
    outerSlope = run.vector();
  }

  /** Returns M, the larger of the two Lipschitz constants. */
  double lipschitz() {
    return Math.max(h.lipschitz().orElseThrow(), factor * run.lipschitz());
  }

  /** Takes both gradients at y, and returns {@code F(y) - (h(y) - c)}. */
  double linearize(double[] y, double c) {
    double inner = factor * (f.gradient(y, innerSlope) - least);
    Steps.scale(factor, innerSlope, innerSlope);
    return inner - (h.gradient(y, outerSlope) - c);
  }

  boolean accepts(double[] x, double c) {
    return Math.max(h.value(x) - c, factor * (f.value(x) - least)) <= accepted;
  }
}
