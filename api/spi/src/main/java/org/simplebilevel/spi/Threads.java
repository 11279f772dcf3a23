package org.simplebilevel.spi;

/**
 * How many threads one run may use. A component or service has it injected.
 *
 * @param count at least 1
 */
public record Threads(int count) {
  /** Rejects a count below 1. */
  public Threads {
    Require.atLeast("threads", count, 1);
  }
}
