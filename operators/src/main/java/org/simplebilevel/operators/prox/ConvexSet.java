package org.simplebilevel.operators.prox;

import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Indicator;

/**
 * The function that is 0 on a closed convex set and infinite outside. Its prox is the projection.
 */
abstract class ConvexSet implements ProxOperator, Indicator {
  /** Returns whether x is in the set, up to the rounding of a projection at the scale of x. */
  abstract boolean contains(double[] x);

  /** Writes the nearest member; the result may be x itself. */
  abstract void project(double[] x, double[] result);

  @Override
  public double value(double[] x) {
    return Vectors.isFinite(x) && contains(x) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    project(x, result);
  }
}
