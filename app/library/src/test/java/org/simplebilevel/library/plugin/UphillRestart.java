package org.simplebilevel.library.plugin;

import org.simplebilevel.operators.method.WrappedIteration;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Iteration;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SolveRequest;

/** A plugin's restart wrapper. */
@Component(
    name = "uphill-restart",
    summary = "drops the momentum when f + g rises",
    examples = "uphill-restart(ibig-sam)")
record UphillRestart(@Param(doc = "the method") Algorithm method) implements Algorithm {
  @Override
  public Iteration start(SolveRequest request) {
    return new WrappedIteration("uphill-restart", method, request) {
      private double last = Double.POSITIVE_INFINITY;
      private boolean rose;

      @Override
      public void step() {
        if (rose) {
          moveTo(iterate());
        }
        inner.step();
        double value = request.problem().innerValue(point());
        rose = value > last;
        last = value;
      }
    };
  }
}
