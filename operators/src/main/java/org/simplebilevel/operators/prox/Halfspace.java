package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Values;

/** The set {@code normal'x <= offset}. */
@Component(
    name = "halfspace",
    summary = "the set normal'x <= offset",
    examples = {"halfspace(normal=1)", "halfspace(normal=-2, offset=1.5)"})
public final class Halfspace extends Slab {
  /** Takes the inequality. */
  @Inject
  public Halfspace(
      @Param(name = "normal", doc = NORMAL) Values normal,
      @Param(name = "offset", orElse = "0", doc = "the bound on normal'x") double offset,
      Dimension dimension) {
    super(normal, Double.NEGATIVE_INFINITY, Require.finite("offset", offset), dimension);
  }
}
