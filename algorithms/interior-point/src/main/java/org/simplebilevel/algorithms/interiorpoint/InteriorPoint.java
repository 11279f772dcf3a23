package org.simplebilevel.algorithms.interiorpoint;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.simplebilevel.algorithms.auto.internal.model.Factorizations;
import org.simplebilevel.algorithms.auto.route.Attempt;
import org.simplebilevel.algorithms.auto.route.Level;
import org.simplebilevel.algorithms.auto.route.Route;
import org.simplebilevel.algorithms.auto.route.RouteRequest;
import org.simplebilevel.algorithms.interiorpoint.internal.PathFollowing;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Threads;
import org.simplebilevel.spi.ability.StoredOperator;

/** A primal-dual interior-point route. Its number of steps hardly depends on the data. */
@Component(
    name = "interior-point",
    summary =
        "Mehrotra's predictor and corrector, with a dense or sparse factorization in each step",
    details =
        "Takes polyhedral terms, norms, balls, second-order cones and smooth losses, on matrices"
            + " that are stored or small. It ignores the start.")
public final class InteriorPoint implements Route {
  private static final double STEPS = 25;

  /** The set-up and the polishing, which make the smallest levels quicker by an active set. */
  private static final double OVERHEAD = 2e7;

  private final int threads;

  /** Makes the method on one thread. It has no settings. */
  public InteriorPoint() {
    this(new Threads(1));
  }

  /** Lets the dense factorizations use some threads, which changes no bit of a result. */
  @Inject
  public InteriorPoint(Threads threads) {
    this.threads = threads.count();
  }

  @Override
  public OptionalDouble cost(Level level) {
    boolean conic =
        level.cells().stream()
            .allMatch(cell -> cell.isSecondOrderCone() || cell.curveOfNorm().isPresent());
    if (!conic
        || !level.blocks().stream()
            .allMatch(block -> block.ability(StoredOperator.class).isPresent())) {
      return OptionalDouble.empty();
    }
    double factorization = Factorizations.cost(level);
    return factorization > Factorizations.BEARABLE
        ? OptionalDouble.empty()
        : OptionalDouble.of(OVERHEAD + STEPS * (factorization + 60 * level.entries()));
  }

  @Override
  public Attempt attempt(RouteRequest request) {
    return new PathFollowing(request, threads);
  }
}
