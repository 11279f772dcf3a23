package org.simplebilevel.algorithms.splitting;

import java.util.OptionalDouble;
import org.simplebilevel.algorithms.auto.internal.model.Factorizations;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.rigid.HeldRows;
import org.simplebilevel.algorithms.auto.route.Attempt;
import org.simplebilevel.algorithms.auto.route.Cell;
import org.simplebilevel.algorithms.auto.route.Level;
import org.simplebilevel.algorithms.auto.route.Route;
import org.simplebilevel.algorithms.auto.route.RouteRequest;
import org.simplebilevel.spi.Component;

/** The route that takes every level: it needs only products, and the prox of each term. */
@Component(
    name = "splitting",
    summary = "Douglas-Rachford steps with Anderson acceleration; for any terms",
    details =
        "Alternates the terms' proxes with a least-squares fit, by one factorization or by conjugate"
            + " gradients. From 500 unknowns on it begins with primal-dual steps, which need neither."
            + " The steps adapt themselves. Its work grows with the condition number.")
public final class Splitting implements Route {
  private static final double STEPS = 500;

  /** On polyhedral terms the steps drift for long before they settle on a face. */
  private static final double POLYHEDRAL_STEPS = 10_000;

  /** Where each step fits by conjugate gradients, it takes about so many pairs of products. */
  private static final double PRODUCTS_IN_A_FIT = 10;

  /** Small levels go to the routes that do not depend on the conditioning. */
  private static final double RISK = 2e9;

  /** Makes the method, which has no settings. */
  public Splitting() {}

  @Override
  public OptionalDouble cost(Level level) {
    double proxes = level.cells().stream().mapToDouble(Cell::proxCost).sum() + 100.0 * level.rows();
    boolean factorizes = FactorizedFit.suits(level);
    double fit = 4 * level.entries() * (factorizes ? 2 : PRODUCTS_IN_A_FIT);
    return OptionalDouble.of(
        RISK
            + (factorizes ? Factorizations.cost(level) : 0)
            + (level.cells().isEmpty() ? POLYHEDRAL_STEPS : STEPS) * (proxes + fit));
  }

  @Override
  public Attempt attempt(RouteRequest request) {
    if (request.level() instanceof Program level && HeldRows.suits(level)) {
      // Where a factorization is affordable, the products may first cost about as much.
      double mostSteps =
          FactorizedFit.suits(level)
              ? STEPS + Factorizations.cost(level) / level.entries()
              : Double.POSITIVE_INFINITY;
      return new ByProducts(request, level, mostSteps);
    }
    return new DouglasRachford(request);
  }
}
