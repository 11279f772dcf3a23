package org.simplebilevel.experiments.internal.plot;

import java.util.stream.DoubleStream;

/**
 * What a chart measures.
 *
 * @param log whether its scale is logarithmic, with all that is not above 0 at the low end
 */
public record Quantity(String label, boolean log, boolean higherIsBetter) {
  /** Returns an axis over the values that the scale can show. */
  Axis axisOver(DoubleStream values, boolean padded) {
    return new Axis(values, log, padded);
  }
}
