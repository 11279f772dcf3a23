package org.simplebilevel.algorithms.wrappers;

import java.util.LinkedHashMap;
import java.util.Map;
import org.simplebilevel.operators.method.WrappedIteration;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.Vectors;

/** Drops a method's momentum and averages from time to time. Its count and schedules go on. */
@Component(
    name = "restart",
    summary = "drops a method's momentum and averages from time to time; its schedules go on",
    details =
        "It waits at least `after` steps, and then until the condition holds. The wait grows by"
            + " growth each time, since a method whose weight of h falls quickly needs ever longer"
            + " runs of momentum.",
    examples = {
      "restart(ibig-sam)",
      "restart(fbi-pg, when=turning)",
      "restart(r-apm, when=always, after=100)"
    })
public record Restart(
    @Param(doc = "a method that can go on from another point") Algorithm method,
    @Param(
            orElse = "slowing",
            doc = "a move is shorter than the last, turns against it, or either way")
        When when,
    @Param(orElse = "10", doc = "the least steps before the first restart, at least 1") long after,
    @Param(orElse = "1.5", doc = "the factor on that wait after each restart, at least 1")
        double growth)
    implements Algorithm {
  /** The conditions for a restart. */
  public enum When {
    /** A move is shorter than the one before. */
    SLOWING,
    /** A move makes an obtuse angle with the one before. */
    TURNING,
    /** As soon as the wait is over. */
    ALWAYS
  }

  /** Checks the ranges. */
  public Restart {
    Require.that(after >= 1, "after", (double) after, "at least 1");
    Require.that(growth >= 1 && Double.isFinite(growth), "growth", growth, "finite and at least 1");
  }

  @Override
  public Iteration start(SolveRequest request) {
    return new Restarted(this, request);
  }

  private static final class Restarted extends WrappedIteration {
    private final Restart settings;
    private double[] move;
    private double[] lastMove;
    private double wait;
    private long since;
    private long restarts;

    Restarted(Restart settings, SolveRequest request) {
      super("restart", settings.method, request);
      this.settings = settings;
      move = new double[iterate().length];
      lastMove = move.clone();
      wait = (double) settings.after;
    }

    @Override
    public void step() {
      if (since >= wait && isDue()) {
        moveTo(iterate());
        restarts++;
        since = 0;
        wait *= settings.growth;
      }
      double[] before = lastMove;
      Steps.copy(iterate(), before);
      inner.step();
      since++;
      lastMove = move;
      move = before;
      Steps.combine(1, iterate(), -1, before, move);
    }

    private boolean isDue() {
      return switch (settings.when) {
        case SLOWING -> Vectors.norm(move) < Vectors.norm(lastMove);
        case TURNING -> Vectors.dot(move, lastMove) < 0;
        case ALWAYS -> true;
      };
    }

    @Override
    public Map<String, String> details() {
      Map<String, String> all = new LinkedHashMap<>(super.details());
      all.put("restarts", Long.toString(restarts));
      return all;
    }
  }
}
