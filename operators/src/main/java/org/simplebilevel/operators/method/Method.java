package org.simplebilevel.operators.method;

import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.SolveRequest;

/**
 * An algorithm that is only its parameters and its step. Write it as a record:
 *
 * <pre>{@code
 * record Descent(@Param(orElse = "1", doc = "at least 0") double scale) implements Method {
 *   public Step prepare(Run run) {
 *     ProxStep p = run.proxStep(Optional.empty());
 *     double[] x = run.iterate();
 *     return k -> p.apply(x, scale / (k + 1), run.safeStep(scale / (k + 1)), x);
 *   }
 * }
 * }</pre>
 */
public interface Method extends Algorithm {
  /** Documents the parameter {@code unchecked}. */
  String UNCHECKED = "allows values outside the theory's ranges";

  /**
   * Asks the run for what the method needs, allocates, and returns the step.
   *
   * @throws InputException if the method or its settings do not suit the problem
   */
  Step prepare(Run run);

  /**
   * Returns whether {@link Run#assume} notes a failed condition, and does not refuse it. A record's
   * component {@code unchecked} implements this.
   */
  default boolean unchecked() {
    return false;
  }

  @Override
  default Iteration start(SolveRequest request) {
    return new MethodIteration(this, request);
  }

  /** The body of the loop. */
  @FunctionalInterface
  interface Step {
    /** Takes step k, counted from 0. */
    void take(long k);
  }
}
