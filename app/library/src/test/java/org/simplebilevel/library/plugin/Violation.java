package org.simplebilevel.library.plugin;

import java.util.Arrays;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Progress;

/** A plugin's metric. */
@Component(name = "violation", summary = "max |Ax - b|")
record Violation(Observations data) implements Metric {
  @Override
  public double measure(Progress progress) {
    double[] residual = new double[data.operator().rows()];
    data.operator().apply(progress.point(), residual);
    Steps.combine(1, residual, -1, data.targets(), residual);
    return Arrays.stream(residual).map(Math::abs).max().orElse(0);
  }
}
