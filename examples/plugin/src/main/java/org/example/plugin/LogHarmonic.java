package org.example.plugin;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.StepSchedule;

/** Weights that fall a little more slowly than the harmonic ones. */
@Component(name = "log-harmonic", summary = "(1 + log n) / n")
public final class LogHarmonic implements StepSchedule {
  @Override
  public double at(long n) {
    return (1 + Math.log(n)) / n;
  }
}
