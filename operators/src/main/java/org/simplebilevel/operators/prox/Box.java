package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Optional;
import org.simplebilevel.operators.internal.BoxOracles;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scalars;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;

/** The set {@code lower <= x <= upper}. */
@Component(
    name = "box",
    summary = "the set lower <= x <= upper",
    examples = {"box(lower=-1, upper=2)", "box(upper=0.5)"})
public final class Box implements ProxOperator, CoordinatePenalty, Indicator {
  private final Values lower;
  private final Values upper;

  /**
   * Takes bounds, which may be infinite.
   *
   * @throws InputException if the box is empty
   */
  @Inject
  public Box(
      @Param(name = "lower", orElse = "-inf", doc = Parameters.EACH) Values lower,
      @Param(name = "upper", orElse = "inf", doc = "likewise; at least lower") Values upper) {
    Values longer = lower.isUniform() ? upper : lower;
    Parameters.requireLength("upper", upper, longer.count());
    for (int i = 0; i < longer.count(); i++) {
      Parameters.requireInterval(longer, i, lower.at(i), upper.at(i));
    }
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public double value(double[] x) {
    requireLength(x);
    for (int i = 0; i < x.length; i++) {
      if (!(x[i] >= lower.at(i) && x[i] <= upper.at(i))) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    requireLength(x);
    for (int i = 0; i < x.length; i++) {
      result[i] = Scalars.clip(x[i], lower.at(i), upper.at(i));
    }
  }

  @Override
  public double lower(int coordinate) {
    return lower.at(coordinate);
  }

  @Override
  public double upper(int coordinate) {
    return upper.at(coordinate);
  }

  @Override
  public <T> Optional<T> ability(Class<T> type) {
    Optional<T> oracle = BoxOracles.of(type, this, Math.max(lower.count(), upper.count()));
    return oracle.isPresent() ? oracle : ProxOperator.super.ability(type);
  }

  private void requireLength(double[] x) {
    Parameters.requireLength("lower", lower, x.length);
    Parameters.requireLength("upper", upper, x.length);
  }
}
