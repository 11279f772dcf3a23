package org.simplebilevel.operators.rule;

import jakarta.inject.Inject;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Sized;
import org.simplebilevel.spi.SmoothFunction;

/** {@code f(Bx)}, for a smooth f and any linear operator B. */
@Component(
    name = "compose",
    summary = "f(Bx)",
    details = "f takes vectors with an entry for each row of B. For f(Bx - c), translate f by c.",
    examples = {
      "compose(squared-norm, operator=difference)",
      "compose(moreau-envelope(l1), operator=haar)"
    })
public final class Composition extends OfProduct {
  /**
   * Composes a function with an operator.
   *
   * @throws InputException if the operator does not have a column for each unknown
   */
  @Inject
  public Composition(
      @Param(name = "function", doc = "f, a smooth function") Sized<SmoothFunction> function,
      @Param(name = "operator", doc = "B: a file or an operator, with a column for each unknown")
          LinearOperator operator,
      Dimension dimension) {
    super(
        function.create(Parameters.requireColumns("operator", operator, dimension).rows()),
        operator);
  }
}
