package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Values;

/** The set {@code lower <= normal'x <= upper}. */
@Component(
    name = "hyperslab",
    summary = "the set lower <= normal'x <= upper",
    details = "With equal bounds it is a hyperplane.",
    examples = {"hyperslab(normal=2, lower=-1, upper=3)", "hyperslab(normal=1, lower=1, upper=1)"})
public final class Hyperslab extends Slab {
  /**
   * Takes the inequalities.
   *
   * @throws InputException if the set is empty or the normal is 0
   */
  @Inject
  public Hyperslab(
      @Param(name = "normal", doc = NORMAL) Values normal,
      @Param(name = "lower", orElse = "-inf", doc = "the least normal'x") double lower,
      @Param(name = "upper", orElse = "inf", doc = "the greatest normal'x; at least lower")
          double upper,
      Dimension dimension) {
    super(normal, lower, upper, dimension);
  }
}
