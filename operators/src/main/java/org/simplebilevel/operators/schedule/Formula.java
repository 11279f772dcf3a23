package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import java.util.function.DoubleUnaryOperator;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.StepSchedule;

/** A schedule typed as an expression in n. */
@Component(
    name = "formula",
    summary = "an expression in n, such as 0.8/n^0.5",
    details =
        "Numbers, n, pi, e, brackets, + - * / ^, and the functions sqrt, exp, log (natural), log2,"
            + " log10, abs, floor, ceil, sin, cos, min and max.",
    examples = {"formula(0.8/n^0.5)", "formula(1/(n*log(n+1)))"})
public final class Formula implements StepSchedule {
  private final String text;
  private final DoubleUnaryOperator term;

  /**
   * Reads the expression.
   *
   * @throws InputException if it is malformed, or its first term is negative or not finite
   */
  @Inject
  public Formula(
      @Param(name = "expression", doc = "finite and at least 0 for n = 1, 2, ...")
          String expression) {
    text = expression;
    term = FormulaParser.parse(expression);
    at(1);
  }

  @Override
  public double at(long n) {
    double value = term.applyAsDouble((double) n);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InputException(
          "the formula "
              + text
              + " gives "
              + value
              + " at n = "
              + n
              + "; every term from n = 1 on must be finite and at least 0");
    }
    return value;
  }
}
