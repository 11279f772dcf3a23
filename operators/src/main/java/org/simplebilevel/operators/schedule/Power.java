package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepSchedule;

/** {@code scale / (n + shift)^exponent}. */
@Component(name = "power", summary = "scale / (n + shift)^exponent")
public final class Power implements StepSchedule {
  private final double scale;
  private final double exponent;
  private final double shift;

  /** Creates {@code scale / n^exponent}. */
  public Power(double scale, double exponent) {
    this(scale, exponent, 0);
  }

  /** Creates the shifted schedule. */
  @Inject
  public Power(
      @Param(name = "scale", orElse = "1", doc = "above 0") double scale,
      @Param(name = "exponent", orElse = "0.5", doc = "at least 0; the sum diverges up to 1")
          double exponent,
      @Param(name = "shift", orElse = "0", doc = "at least 0") double shift) {
    this.scale = Require.positive("scale", scale);
    this.exponent = Require.nonnegative("exponent", exponent);
    this.shift = Require.nonnegative("shift", shift);
  }

  @Override
  public double at(long n) {
    return scale / Math.pow(n + shift, exponent);
  }
}
