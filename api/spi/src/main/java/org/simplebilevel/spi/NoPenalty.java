package org.simplebilevel.spi;

import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;

/** The penalty of a problem that names none. */
final class NoPenalty implements ProxOperator, CoordinatePenalty, Indicator {
  @Override
  public double value(double[] x) {
    return 0;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    System.arraycopy(x, 0, result, 0, x.length);
  }
}
