package org.simplebilevel.algorithms.auto;

import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;

/** A first-order method for a loss of Ax that needs only products, and checks its own answer. */
@Component(
    name = "multipliers",
    summary = "FISTA on the inner problem, then the method of multipliers over its minimizers",
    details =
        "Needs the same abilities as active-set, but only products with A and memory for a few"
            + " vectors. Its work grows with the condition number, and it ignores the start.")
public final class Multipliers implements Algorithm {
  /** Makes the method, which has no settings. */
  public Multipliers() {}

  @Override
  public Iteration start(SolveRequest request) {
    return new MultipliersRun(request, Structure.of(request.problem(), "multipliers"));
  }
}
