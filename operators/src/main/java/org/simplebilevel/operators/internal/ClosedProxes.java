package org.simplebilevel.operators.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Capable;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ability.IterativeProx;

/** What a method requires that takes a prox in every step. */
public final class ClosedProxes {
  private ClosedProxes() {}

  /**
   * Refuses a problem with a term whose prox is iterative.
   *
   * @param method the name that the refusal gives
   */
  public static void require(String method, BilevelProblem problem) {
    Optional<String> cause = causeIn(problem);
    if (cause.isPresent()) {
      throw new InputException(
          method
              + " needs a gradient or an exact prox of each term in every step, and "
              + cause.get()
              + " has no closed form; use the algorithm auto");
    }
  }

  /** Returns what has no closed form in a problem. */
  public static Optional<String> causeIn(BilevelProblem problem) {
    return Stream.<Capable>concat(
            Stream.of(problem.loss(), problem.penalty()),
            Stream.concat(problem.outerSmooth().stream(), problem.outerProx().stream()))
        .flatMap(term -> term.ability(IterativeProx.class).stream())
        .findFirst()
        .map(IterativeProx::cause);
  }
}
