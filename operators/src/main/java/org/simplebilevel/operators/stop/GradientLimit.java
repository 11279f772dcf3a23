package org.simplebilevel.operators.stop;

import java.util.Optional;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Stop;
import org.simplebilevel.spi.StoppingRule;

/** Stops after an amount of work on f. */
@Component(
    name = "gradients",
    summary = "stops after count gradients of f, or other work that counts as many",
    details = "A value counts as half a gradient, and m sampled rows of m as one.",
    examples = "gradients(5)")
public record GradientLimit(@Param(doc = "at least 1") long count) implements StoppingRule {
  /** Checks the range. */
  public GradientLimit {
    Require.that(count >= 1, "count", (double) count, "at least 1");
  }

  @Override
  public Optional<Stop> check(Progress progress) {
    return progress.gradientEvaluations() < count
        ? Optional.empty()
        : Optional.of(Stop.because("used " + count + (count == 1 ? " gradient" : " gradients")));
  }
}
