package org.example.plugin;

import jakarta.inject.Inject;
import java.util.Arrays;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;

/** The reverse Huber penalty: like l1 near 0, and like a square beyond the knee. */
@Component(
    name = "berhu",
    summary = "sum of |x_i| up to the knee, and of (x_i^2 + knee^2) / (2 knee) beyond",
    examples = "berhu(knee=0.4)")
public final class Berhu implements ProxOperator {
  private final double knee;

  @Inject
  public Berhu(@Param(name = "knee", orElse = "1", doc = "above 0") double knee) {
    this.knee = Require.positive("knee", knee);
  }

  @Override
  public double value(double[] x) {
    return Arrays.stream(x).map(Math::abs).map(t -> t <= knee ? t : (t * t / knee + knee) / 2).sum();
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    for (int i = 0; i < x.length; i++) {
      double t = Math.abs(x[i]);
      double shrunk = t <= knee + step ? Math.max(0, t - step) : t / (1 + step / knee);
      result[i] = Math.copySign(shrunk, x[i]);
    }
  }
}
