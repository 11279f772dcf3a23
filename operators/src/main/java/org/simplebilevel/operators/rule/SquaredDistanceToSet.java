package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import org.simplebilevel.operators.internal.Probes;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;

/** {@code dist(x, set)²/2}. */
@Component(
    name = "squared-distance-to",
    summary = "dist(x, set)²/2",
    examples = {
      "squared-distance-to(set=nonnegative)",
      "squared-distance-to(set=l2-ball(radius=0.5))"
    })
public final class SquaredDistanceToSet extends Envelope {
  /**
   * Measures from a set.
   *
   * @throws InputException if the function is seen to take a finite value other than 0
   */
  @Inject
  public SquaredDistanceToSet(
      @Param(name = "set", doc = "a set, such as box or simplex") ProxOperator set,
      Dimension dimension) {
    super(set, 1);
    for (int exponent = -8; exponent <= 8; exponent += 2) {
      double scale = Math.pow(10, exponent);
      double[] point = Probes.vector(dimension.size(), scale, exponent);
      set.prox(point, scale * scale * Rounding.EPSILON, point);
      if (set.value(point) != 0) {
        throw new InputException(
            "set must be a set, but it is a function with values other than 0; for those use moreau-envelope");
      }
    }
  }
}
