package org.simplebilevel.operators.rule;

import java.util.function.IntToDoubleFunction;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/** A coordinate penalty whose coefficients are computed from another's. */
record Coefficients(
    IntToDoubleFunction lowers,
    IntToDoubleFunction uppers,
    IntToDoubleFunction l1s,
    IntToDoubleFunction l2s)
    implements CoordinatePenalty {
  @Override
  public double lower(int coordinate) {
    return lowers.applyAsDouble(coordinate);
  }

  @Override
  public double upper(int coordinate) {
    return uppers.applyAsDouble(coordinate);
  }

  @Override
  public double l1(int coordinate) {
    return l1s.applyAsDouble(coordinate);
  }

  @Override
  public double l2(int coordinate) {
    return l2s.applyAsDouble(coordinate);
  }
}
