package org.simplebilevel.algorithms.conditionalgradient;

import java.util.OptionalDouble;
import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.operators.step.WeightedMean;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.LinearMinimizer;

/**
 * Conditional gradient steps on {@code f + w_k h}, from estimates of the two gradients. During the
 * first q steps, the weight and the step stay as they are.
 */
final class RegularizedSteps implements Method.Step {
  static final String SCALE = "w_0, the first weight of h; above 0; auto is L/Lh, in any units";

  private final LinearMinimizer set;
  private final Estimate inner;
  private final Estimate outer;
  private final double scale;
  private final double exponent;
  private final long q;
  private final WeightedMean mean;
  private final double[] x;
  private final double[] direction;
  private final double[] vertex;
  private final double[] reported;

  RegularizedSteps(
      Run run, Estimate inner, Estimate outer, OptionalDouble scale, double exponent, long q) {
    this.set = run.linearMinimizer();
    this.inner = inner;
    this.outer = outer;
    this.scale = run.scale(scale);
    this.exponent = Require.nonnegative("exponent", exponent);
    this.q = q;
    x = run.iterate();
    mean = new WeightedMean(x.length);
    direction = run.vector();
    vertex = run.vector();
    reported = run.report(run.vector());
    run.allowMoves(mean::forget);
  }

  @Override
  public void take(long k) {
    double t = k < q ? Math.log((double) q) / q : 2.0 / (k + 2);
    Steps.combine(1, inner.at(k, x, t), weight(k), outer.at(k, x, t), direction);
    set.minimize(direction, vertex);
    Steps.combine(1 - t, x, t, vertex, x);
    long i = k + 1;
    mean.add(i * (i + 1.0) * (weight(i - 1) - weight(i)), x);
    mean.writeWith(i * (i + 1.0) * weight(i), x, reported);
  }

  private double weight(long k) {
    return scale / Math.pow(Math.max(k, q) + 1.0, exponent);
  }
}
