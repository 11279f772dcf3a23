package org.simplebilevel.algorithms.auto;

import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;

/** A direct method for a loss of Ax, exact to rounding however ill-conditioned the data are. */
@Component(
    name = "active-set",
    summary = "both levels to rounding, by rank-revealing factorizations and active sets",
    details =
        "Needs a loss of Ax, a penalty made of bounds, l1 and l2 terms, and such terms plus a"
            + " quadratic or strongly convex smooth function as h. Its work grows as m n min(m, n),"
            + " and it ignores the start.")
public final class ActiveSet implements Algorithm {
  /** Makes the method, which has no settings. */
  public ActiveSet() {}

  @Override
  public Iteration start(SolveRequest request) {
    Structure problem = Structure.of(request.problem(), "active-set");
    if (!ActiveSetRun.fits(problem)) {
      throw new InputException(
          "active-set cannot factorize a matrix of this size in the heap; use multipliers");
    }
    return new ActiveSetRun(request, problem);
  }
}
