package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.ability.ClippedSquares;

/** {@code sum_i H((Ax - b)_i)}: {@code H(r) = r²/2} up to {@code |r| = delta}, then linear. */
@Component(
    name = "huber",
    summary = "sum H(a_i'x - b_i), H(r) = r²/2 for |r| <= delta, else delta (|r| - delta/2)",
    details = "A fit that outliers pull on with a bounded force.",
    examples = {"huber", "huber(delta=0.1)"})
public final class Huber extends ProductLoss {
  /** Fits the given data. */
  @Inject
  public Huber(
      Observations data,
      @Param(
              name = "delta",
              orElse = "1",
              doc = "the residual at which the loss turns linear, in the units of b; above 0")
          double delta) {
    super(data.operator(), new Rows(data.targets(), Require.positive("delta", delta)));
  }

  private static final class Rows implements ClippedSquares {
    private final double[] targets;
    private final double delta;

    Rows(double[] targets, double delta) {
      this.targets = targets;
      this.delta = delta;
    }

    @Override
    public double target(int row) {
      return targets[row];
    }

    @Override
    public double minSlope(int row) {
      return -delta;
    }

    @Override
    public double maxSlope(int row) {
      return delta;
    }
  }
}
