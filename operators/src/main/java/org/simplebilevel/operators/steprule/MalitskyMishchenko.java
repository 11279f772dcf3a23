package org.simplebilevel.operators.steprule;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

/** The step of Malitsky and Mishchenko's adaptive gradient descent without descent. */
@Component(
    name = "malitsky-mishchenko",
    summary =
        "min(sqrt(1 + t_{n-1}/t_{n-2}) t_{n-1}, ‖s‖/(2 ‖y‖)), with s and y as in barzilai-borwein",
    details =
        "It needs neither a Lipschitz constant nor values. Its proof is for one level, and no"
            + " bilevel method's theory covers it.")
public final class MalitskyMishchenko implements StepRule {
  @Override
  public double length(State state) {
    double move = Vectors.norm(state.move());
    if (move == 0) {
      return state.lastLength();
    }
    double grown = Math.sqrt(1 + state.lastGrowth()) * state.lastLength();
    double local = move / (2 * Vectors.norm(state.gradientChange()));
    return Math.max(
        Double.MIN_NORMAL, Math.min(Math.min(grown, local), Lengths.MOST * state.published()));
  }
}
