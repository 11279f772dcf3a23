package org.simplebilevel.operators.oracle;

import java.util.function.BooleanSupplier;
import org.simplebilevel.operators.step.Acceleration;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;

/** FISTA with a fixed step and no restarts, as methods run it for a warm-up or beside their own. */
public final class PlainFista {
  private final SmoothFunction smooth;
  private final ProxOperator prox;
  private final double step;
  private final Acceleration x;

  /** Minimizes the sum of two functions from a copy of the start. */
  public PlainFista(SmoothFunction smooth, ProxOperator prox, double step, double[] start) {
    this.smooth = smooth;
    this.prox = prox;
    this.step = step;
    x = new Acceleration(start);
  }

  /** Takes one step. */
  public void step() {
    smooth.gradient(x.from(), x.next());
    Steps.combine(1, x.from(), -step, x.next(), x.next());
    prox.prox(x.next(), step, x.next());
    x.advance();
  }

  /** Takes so many steps, or fewer if it is cancelled, and returns the live point. */
  public double[] after(int steps, BooleanSupplier cancelled) {
    for (int k = 0; k < steps && !cancelled.getAsBoolean(); k++) {
      step();
    }
    return point();
  }

  /** Returns the live point. */
  public double[] point() {
    return x.iterate();
  }
}
