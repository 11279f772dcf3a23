package org.simplebilevel.operators.steprule;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;

/** Shortens a step until the quadratic model at its start bounds the function at its end. */
@Component(
    name = "backtracking",
    summary = "shortens the last step until it satisfies the descent lemma",
    details =
        "It needs no Lipschitz constant. With first=1 and growth=1 it stays within a method's"
            + " theory; longer steps are outside it.",
    examples = "backtracking(first=8, growth=1.2)")
public record Backtracking(
    @Param(orElse = "1", doc = "the first trial over the published step; above 0") double first,
    @Param(orElse = "0.5", doc = "the factor after a failed trial, in [0.01, 0.99]") double shrink,
    @Param(orElse = "1", doc = "each later trial over the last step; at least 1") double growth)
    implements StepRule {
  /** Checks the ranges. */
  public Backtracking {
    Require.positive("first", first);
    Require.that(shrink >= 0.01 && shrink <= 0.99, "shrink", shrink, "in [0.01, 0.99]");
    Require.that(growth >= 1 && Double.isFinite(growth), "growth", growth, "finite and at least 1");
  }

  @Override
  public double length(State state) {
    double wanted =
        state.iteration() == 1 ? first * state.published() : growth * state.lastLength();
    double t =
        Math.min(wanted, (growth == 1 ? first : Math.max(first, Lengths.MOST)) * state.published());
    while (t * state.curvatureAt(t) > Lengths.SLACK && t * shrink >= Double.MIN_NORMAL) {
      t *= shrink;
    }
    return t;
  }
}
