package org.simplebilevel.operators.smooth;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.CoordinatePenalty;

/** {@code ‖x‖²/2}. */
@Component(
    name = "squared-norm",
    summary = "‖x‖²/2",
    details = "As the outer function, it selects the solution of least norm.",
    defaultFor = Component.Role.OUTER)
public final class SquaredNorm extends UnitCurvature implements CoordinatePenalty {
  @Override
  public double value(double[] x) {
    return Vectors.dot(x, x) / 2;
  }

  @Override
  public double gradient(double[] x, double[] result) {
    System.arraycopy(x, 0, result, 0, x.length);
    return value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    for (int i = 0; i < x.length; i++) {
      result[i] = x[i] / (1 + step);
    }
  }

  @Override
  public double l2(int coordinate) {
    return 1;
  }
}
