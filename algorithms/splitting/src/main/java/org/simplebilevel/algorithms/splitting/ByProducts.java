package org.simplebilevel.algorithms.splitting;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.algorithms.auto.internal.model.Program;
import org.simplebilevel.algorithms.auto.internal.rigid.OwnTerms;
import org.simplebilevel.algorithms.auto.internal.rigid.Settling;
import org.simplebilevel.algorithms.auto.route.Attempt;
import org.simplebilevel.algorithms.auto.route.Proposal;
import org.simplebilevel.algorithms.auto.route.RouteRequest;
import org.simplebilevel.operators.internal.Patience;
import org.simplebilevel.spi.Diagnosis;

/**
 * A large level's first try: primal-dual steps, which need no factorization, and now and then an
 * attempt to settle on a rigid face. Douglas-Rachford steps take over if these are slow.
 */
final class ByProducts implements Attempt {
  private static final double FIRST_SETTLING = 1e-3;

  /**
   * On a dense matrix settling reads only the columns in use, and so overtakes the steps sooner.
   */
  private static final double FIRST_DENSE_SETTLING = 1e-2;

  private static final double FIRST_PROPOSAL = 1e-7;
  private static final double BETWEEN_PROPOSALS = 1e-2;
  private static final double AT_REST = 1e-14;
  private static final long PATIENCE = 10_000;

  /** Settling may take twice as many products as the steps so far, and this many more. */
  private static final int SETTLING_STEPS = 200;

  private final RouteRequest request;
  private final Program level;
  private final OwnTerms own;
  private final PrimalDual steps;
  private final double mostSteps;
  private final Patience patience = new Patience(PATIENCE);
  private boolean maySettle = true;
  private double nextSettling;
  private double latestSettling = Double.POSITIVE_INFINITY;
  private long earliestSettling;
  private double nextProposal = FIRST_PROPOSAL;
  private @Nullable Settling settled;
  private @Nullable Attempt successor;

  ByProducts(RouteRequest request, Program level, double mostSteps) {
    this.request = request;
    this.level = level;
    this.mostSteps = mostSteps;
    own = new OwnTerms(level);
    steps = new PrimalDual(level, own, request.start());
    boolean dense = level.entries() > 0.5 * level.blocks().get(0).rows() * level.variables();
    nextSettling = dense ? FIRST_DENSE_SETTLING : FIRST_SETTLING;
  }

  @Override
  public Optional<Proposal> step() {
    if (successor != null) {
      return successor.step();
    }
    steps.advance();
    double error = steps.error();
    long count = steps.count();
    if (maySettle
        && count >= earliestSettling
        && (error < nextSettling || count > latestSettling)) {
      nextSettling = error / 3;
      latestSettling = 1.5 * count;
      Optional<Proposal> exact = settle();
      if (exact.isPresent()) {
        maySettle = false;
        return exact;
      }
    }
    if (!(error > AT_REST) || count > mostSteps || patience.isExhausted(error, count)) {
      DouglasRachford next = new DouglasRachford(request);
      if (error < 1) {
        next.resume(steps.proposal());
      }
      successor = next;
    }
    if (!(error < nextProposal)) {
      return Optional.empty();
    }
    nextProposal = error * BETWEEN_PROPOSALS;
    return Optional.of(steps.proposal());
  }

  /** Between tries the steps get at least half as many products as a try has taken. */
  private Optional<Proposal> settle() {
    Proposal near = steps.proposal();
    int allowed = (int) Math.min(Integer.MAX_VALUE, SETTLING_STEPS + 2 * steps.count());
    Settling trial =
        settled != null ? settled : new Settling(level, own, near.point(), near.arguments());
    Optional<Proposal> exact = Optional.empty();
    if (settled != null || trial.findsPoint(allowed)) {
      exact = trial.prove(near.slopes(), allowed);
      // The point may be no minimizer, so it gets the next slopes too, and then is sought anew.
      settled = settled == null ? trial : null;
    }
    earliestSettling = steps.count() + trial.takeSpent() / 2;
    return exact;
  }

  @Override
  public double[] point() {
    return successor == null ? steps.point() : successor.point();
  }

  @Override
  public boolean isOver() {
    return successor != null && successor.isOver();
  }

  @Override
  public List<Diagnosis> diagnoses() {
    return successor == null ? List.of() : successor.diagnoses();
  }
}
