package org.simplebilevel.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One run of an algorithm. One that can go on from another point has the ability {@code Movable}.
 */
public interface Iteration extends Capable {
  /** Takes one step. A first-order method allocates nothing here. */
  void step();

  /** Returns the point to report: the start before any step. Callers neither change nor keep it. */
  double[] point();

  /** Returns the evidence on the point. It is asked for after every step, so it must be cheap. */
  default Accuracy accuracy() {
    return Accuracy.UNKNOWN;
  }

  /** Returns why further steps are pointless, or empty while they are not. */
  default Optional<Stop> finished() {
    return Optional.empty();
  }

  /** Returns what was decided at run time, such as a step size or a method, for the result. */
  default Map<String, String> details() {
    return Map.of();
  }

  /** Returns what the user should know about the problem or the answer. */
  default List<Diagnosis> diagnoses() {
    return List.of();
  }

  /**
   * Returns the work done so far through the abilities of f, in gradients: a product with A and one
   * with A' count as one. The runtime itself counts calls of {@code gradient}, and the terms of a
   * {@code FiniteSum}.
   */
  default long extraGradientEvaluations() {
    return 0;
  }

  /** Returns how many proxes of g the run has taken, if it counts them. */
  default long proxEvaluations() {
    return 0;
  }

  /** Returns how many linear minimizations over a set the run has done, if it counts them. */
  default long linearMinimizations() {
    return 0;
  }
}
