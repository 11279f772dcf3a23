package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

/** Stops after a number of steps. */
@Component(name = "iterations", summary = "stops after count steps", examples = "iterations(5)")
public final class IterationLimit implements StoppingRule {
  private final long count;

  /** Takes a count of at least 1. */
  @Inject
  public IterationLimit(@Param(name = "count", doc = "at least 1") long count) {
    Require.that(count >= 1, "count", (double) count, "at least 1");
    this.count = count;
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    return progress.iteration() < count
        ? Optional.empty()
        : Optional.of(
            Stop.because("reached " + count + (count == 1 ? " iteration" : " iterations")));
  }

  @Override
  public OptionalDouble fractionDone(Progress progress) {
    return OptionalDouble.of(Math.min(1, (double) progress.iteration() / count));
  }
}
