package org.simplebilevel.spi;

/** A method with its settings. It owns one step; the runtime owns the loop. */
@FunctionalInterface
@ComponentKind(name = "algorithm")
public interface Algorithm {
  /**
   * Sets up a run. All state lives in the returned iteration, so one algorithm serves many runs.
   *
   * @throws InputException if the method or its settings do not suit the problem
   */
  Iteration start(SolveRequest request);

  /**
   * Returns whether the method minimizes {@link BilevelProblem#laterLevels()} too. The runtime
   * gives a problem with such levels to no other.
   */
  default boolean takesLaterLevels() {
    return false;
  }
}
