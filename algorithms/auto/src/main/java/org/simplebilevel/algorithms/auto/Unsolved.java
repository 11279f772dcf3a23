package org.simplebilevel.algorithms.auto;

import java.util.Objects;
import org.simplebilevel.spi.Diagnosis;

/** Ends a method that cannot go on. The run keeps its point, and is told why. */
final class Unsolved extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;

  Unsolved(Diagnosis diagnosis) {
    super(diagnosis.message(), null, false, false);
    this.code = diagnosis.code();
  }

  Diagnosis diagnosis() {
    return new Diagnosis(code, Objects.requireNonNull(getMessage()));
  }
}
