package org.simplebilevel.testkit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link Check} found. */
public final class Outcome {
  private final Status status;
  private final String message;
  private final @Nullable Throwable thrown;

  Outcome(Status status, String message, @Nullable Throwable thrown) {
    this.status = status;
    this.message = message;
    this.thrown = thrown;
  }

  /** Returns the verdict. */
  public Status status() {
    return status;
  }

  /** Returns the fault and the input that shows it, or the reason for a skip; empty for a pass. */
  public String message() {
    return message;
  }

  /** Returns what the component threw, if that is the fault. */
  public Optional<Throwable> thrown() {
    return Optional.ofNullable(thrown);
  }

  @Override
  public String toString() {
    return message.isEmpty() ? status.toString() : status + ": " + message;
  }

  /** The verdicts. */
  public enum Status {
    /** The promise held on every input. */
    PASSED,
    /** An input breaks the promise. */
    FAILED,
    /** No input applied to this component. */
    SKIPPED
  }
}
