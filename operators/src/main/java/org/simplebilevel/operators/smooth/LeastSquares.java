package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.Quadratic;

/** {@code ‖Ax - b‖²/2}. */
@Component(name = "least-squares", summary = "‖Ax - b‖²/2", defaultFor = Component.Role.LOSS)
public final class LeastSquares extends ProductLoss implements Quadratic {
  private final Squares withoutTargets;

  /** Fits the given data. */
  @Inject
  public LeastSquares(Observations data) {
    super(data.operator(), new Squares(data.targets()));
    withoutTargets = new Squares(new double[data.operator().rows()]);
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    gradientOf(withoutTargets, v, result);
  }

  private static final class Squares implements ClippedSquares {
    private final double[] targets;

    Squares(double[] targets) {
      this.targets = targets;
    }

    @Override
    public double target(int row) {
      return targets[row];
    }

    @Override
    public double value(int row, double z) {
      double residual = z - targets[row];
      return residual * residual / 2;
    }

    @Override
    public double slope(int row, double z) {
      return z - targets[row];
    }

    @Override
    public boolean isStrictlyConvex() {
      return true;
    }
  }
}
