package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** The set {@code ‖x‖₁ <= radius}. */
@Component(name = "l1-ball", summary = "the set ‖x‖₁ <= radius", examples = "l1-ball(radius=1.5)")
public final class L1Ball extends ConvexSet implements SumOfTerms, LinearMinimizer {
  private final double radius;
  private final Scratch magnitudes = new Scratch();
  private final Scratch work = new Scratch();

  /** Takes the radius. */
  @Inject
  public L1Ball(@Param(name = "radius", orElse = "1", doc = "at least 0") double radius) {
    this.radius = Require.nonnegative("radius", radius);
  }

  @Override
  boolean contains(double[] x) {
    return Norms.l1(x) <= radius + Rounding.slack(x.length, radius);
  }

  @Override
  void project(double[] x, double[] result) {
    double[] absolute = Norms.absolute(x, magnitudes.get(x.length));
    if (Norms.l1(x) > radius) {
      WaterLevel.keepExcess(absolute, radius, work.get(x.length));
    }
    for (int i = 0; i < x.length; i++) {
      result[i] = absolute[i] == 0 ? 0 : Math.copySign(absolute[i], x[i]);
    }
  }

  @Override
  public void minimize(double[] direction, double[] result) {
    int steepest = 0;
    for (int i = 1; i < direction.length; i++) {
      steepest = Math.abs(direction[i]) > Math.abs(direction[steepest]) ? i : steepest;
    }
    Arrays.fill(result, 0);
    result[steepest] = -radius * Math.signum(direction[steepest]);
  }

  @Override
  public Optional<LinearMinimizer> within(CoordinatePenalty box, int dimension) {
    return GreedyFill.ofL1Ball(radius, box, dimension);
  }

  @Override
  public void describe(Expression x, Terms terms) {
    Expression positive = terms.auxiliary(x.size());
    Expression negative = positive.minus(x);
    terms.addEach(positive, Curve.nonnegative());
    terms.addEach(negative, Curve.nonnegative());
    terms.addEach(positive.plus(negative).sum(), Curve.interval(Double.NEGATIVE_INFINITY, radius));
  }
}
