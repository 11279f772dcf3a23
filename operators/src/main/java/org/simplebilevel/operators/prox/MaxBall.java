package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Optional;
import org.simplebilevel.operators.internal.BoxOracles;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/** The set {@code max_i |x_i| <= radius}. */
@Component(
    name = "max-ball",
    summary = "the set max |x_i| <= radius",
    examples = "max-ball(radius=1.5)")
public final class MaxBall extends ConvexSet implements CoordinatePenalty {
  private final double radius;

  /** Takes the radius. */
  @Inject
  public MaxBall(@Param(name = "radius", orElse = "1", doc = "at least 0") double radius) {
    this.radius = Require.nonnegative("radius", radius);
  }

  @Override
  public double lower(int coordinate) {
    return -radius;
  }

  @Override
  public double upper(int coordinate) {
    return radius;
  }

  @Override
  boolean contains(double[] x) {
    return Norms.max(x) <= radius;
  }

  @Override
  void project(double[] x, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = Scalars.clip(x[i], -radius, radius);
    }
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    Optional<T> oracle = BoxOracles.of(type, this, 1);
    return oracle.isPresent() ? oracle : super.ability(type);
  }
}
