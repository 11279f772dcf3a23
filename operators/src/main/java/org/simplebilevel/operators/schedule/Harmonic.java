package org.simplebilevel.operators.schedule;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepSchedule;

/** {@code scale / n}. */
@Component(name = "harmonic", summary = "scale / n")
public final class Harmonic implements StepSchedule {
  private final double scale;

  /** Starts at a scale above 0. */
  @Inject
  public Harmonic(
      @Param(name = "scale", orElse = "1", doc = "the first term, above 0") double scale) {
    this.scale = Require.positive("scale", scale);
  }

  @Override
  public double at(long n) {
    return scale / n;
  }
}
