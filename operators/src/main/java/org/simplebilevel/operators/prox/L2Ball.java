package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Optional;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.LinearMinimizer;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.ability.SummableProx;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** The set {@code ‖x‖₂ <= radius}. */
@Component(name = "l2-ball", summary = "the set ‖x‖₂ <= radius", examples = "l2-ball(radius=1.5)")
public final class L2Ball extends ConvexSet implements SummableProx, SumOfTerms, LinearMinimizer {
  private final double radius;
  private final int size;

  /** Takes the radius. */
  @Inject
  public L2Ball(
      @Param(name = "radius", orElse = "1", doc = "at least 0") double radius,
      Dimension dimension) {
    this.radius = Require.nonnegative("radius", radius);
    this.size = dimension.size();
  }

  @Override
  public Optional<Sum> plus(ProxOperator other) {
    return KnownSums.ofRadial(this, other, size);
  }

  @Override
  boolean contains(double[] x) {
    return Vectors.norm(x) <= radius + Rounding.slack(x.length, radius);
  }

  @Override
  void project(double[] x, double[] result) {
    double norm = Vectors.norm(x);
    Norms.scale(norm <= radius ? 1 : radius / norm, x, result);
  }

  @Override
  public void minimize(double[] direction, double[] result) {
    double norm = Vectors.norm(direction);
    for (int i = 0; i < result.length; i++) {
      result[i] = norm == 0 ? 0 : -radius * (direction[i] / norm);
    }
  }

  /** Sign constraints only hold some coordinates at 0. */
  @Override
  public Optional<LinearMinimizer> within(CoordinatePenalty box, int dimension) {
    for (int i = 0; i < dimension; i++) {
      if ((box.lower(i) != 0 && box.lower(i) > -radius)
          || (box.upper(i) != 0 && box.upper(i) < radius)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        (direction, result) -> {
          for (int i = 0; i < result.length; i++) {
            result[i] = (direction[i] < 0 ? box.upper(i) : box.lower(i)) == 0 ? 0 : direction[i];
          }
          minimize(result, result);
        });
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addOfNorms(x, new int[] {x.size()}, Curve.interval(-radius, radius));
  }
}
