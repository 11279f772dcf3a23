package org.simplebilevel.library.plugin;

import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.StepRule;
import org.simplebilevel.spi.Vectors;

@Component(name = "adagrad", summary = "the published step over the root of 1 + sum ‖gradient‖²")
final class AdaGrad implements StepRule {
  private double sum = 1;

  @Override
  public StepRule forRun() {
    return new AdaGrad();
  }

  @Override
  public double length(State state) {
    sum += Vectors.dot(state.gradient(), state.gradient());
    return state.published() / Math.sqrt(sum);
  }
}
