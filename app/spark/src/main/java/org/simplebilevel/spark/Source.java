package org.simplebilevel.spark;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.simplebilevel.spi.InputException;

/** What the user asked to read. */
record Source(String location, Optional<String> target, List<String> ignored) {
  InputException fault(String message) {
    return new InputException(location + ": " + message);
  }

  /** Runs a step whose complaints do not name the location. */
  <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw new InputException(location + ": " + e.getMessage(), e);
    }
  }
}
