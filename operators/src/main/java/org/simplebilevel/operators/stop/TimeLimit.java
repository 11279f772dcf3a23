package org.simplebilevel.operators.stop;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

/** Stops after a time. */
@Component(
    name = "time",
    summary = "stops after this many seconds, set-up included",
    examples = "time(0.05)")
public final class TimeLimit implements StoppingRule {
  private final double seconds;

  /** Takes a time above 0. */
  @Inject
  public TimeLimit(@Param(name = "seconds", doc = "above 0") double seconds) {
    this.seconds = Require.positive("seconds", seconds);
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    return progress.seconds() < seconds
        ? Optional.empty()
        : Optional.of(Stop.because("ran for " + RunNotes.brief(seconds) + " s"));
  }

  @Override
  public OptionalDouble fractionDone(Progress progress) {
    return OptionalDouble.of(Math.min(1, progress.seconds() / seconds));
  }
}
