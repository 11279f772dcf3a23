package org.simplebilevel.spi;

/**
 * The length of the vectors that a function will be given. A component has it injected.
 *
 * @param size at least 1
 */
public record Dimension(int size) {
  /** Rejects a size below 1. */
  public Dimension {
    Require.atLeast("the dimension", size, 1);
  }
}
