package org.simplebilevel.operators.stop;

import java.util.Optional;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.spi.Stop;

/** The verdict of a rule that waits for a measure to fall. */
final class Thresholds {
  private Thresholds() {}

  static Optional<Stop> stopIfWithin(String measure, double value, double limit) {
    return value <= limit
        ? Optional.of(
            Stop.because(
                measure + " is " + RunNotes.brief(value) + ", within " + RunNotes.brief(limit)))
        : Optional.empty();
  }
}
