package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code ‖x - center‖²/2}. */
@Component(
    name = "squared-distance",
    summary = "‖x - center‖²/2",
    details = "As the outer function, it selects the solution nearest to the center.",
    examples = "squared-distance(center=1.5)")
public final class SquaredDistance extends UnitCurvature implements Separable, SumOfTerms {
  private final Values center;

  /** Measures from the given point. */
  @Inject
  public SquaredDistance(@Param(name = "center", doc = Parameters.EACH) Values center) {
    this.center = Parameters.finite("center", center);
  }

  @Override
  public double value(double[] x) {
    Parameters.requireLength("center", center, x.length);
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      double offset = x[i] - center.at(i);
      squares += offset * offset;
    }
    return squares / 2;
  }

  @Override
  public double gradient(double[] x, double[] result) {
    Parameters.requireLength("center", center, x.length);
    for (int i = 0; i < x.length; i++) {
      result[i] = x[i] - center.at(i);
    }
    return Vectors.dot(result, result) / 2;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    Parameters.requireLength("center", center, x.length);
    proxEach(x, step, result);
  }

  @Override
  public double prox(int coordinate, double x, double step) {
    return (x + step * center.at(coordinate)) / (1 + step);
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addEach(x.plus(Parameters.negated(center)), Curve.square(1));
  }
}
