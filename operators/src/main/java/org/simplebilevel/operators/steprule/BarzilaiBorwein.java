package org.simplebilevel.operators.steprule;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

/** Barzilai and Borwein's steps, from the last move s and the change y of the gradient along it. */
@Component(
    name = "barzilai-borwein",
    summary = "s'y/y'y, for the last move s and the change y of the gradient",
    details =
        "The long form is s's/s'y. No bilevel method's theory covers these steps, and the inner"
            + " function need not fall in each.",
    examples = "barzilai-borwein(form=long, most=4)")
public record BarzilaiBorwein(
    @Param(orElse = "short", doc = "s'y/y'y, or s's/s'y") Form form,
    @Param(orElse = "100", doc = "the longest step over the published one; at least 1") double most)
    implements StepRule {
  /** The two quotients. */
  public enum Form {
    SHORT,
    LONG
  }

  /** Checks the range. */
  public BarzilaiBorwein {
    Require.that(most >= 1 && Double.isFinite(most), "most", most, "finite and at least 1");
  }

  @Override
  public double length(State state) {
    double[] s = state.move();
    double[] y = state.gradientChange();
    double sy = Vectors.dot(s, y);
    double t = form == Form.SHORT ? sy / Vectors.dot(y, y) : Vectors.dot(s, s) / sy;
    return sy > 0 && t > 0 ? Math.min(t, most * state.published()) : state.published();
  }
}
