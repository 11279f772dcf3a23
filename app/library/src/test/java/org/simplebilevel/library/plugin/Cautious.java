package org.simplebilevel.library.plugin;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

/** A plugin's adaptive step. */
@Component(
    name = "cautious",
    summary = "follows the curvature along the last move, but grows slowly")
record Cautious(@Param(orElse = "1.1", doc = "the most growth in a step") double growth)
    implements StepRule {
  @Override
  public double length(State state) {
    double local = Vectors.norm(state.move()) / Vectors.norm(state.gradientChange());
    double grown = Math.min(growth * state.lastLength(), 10 * state.published());
    return local > 0 ? Math.min(local, grown) : state.published();
  }
}
