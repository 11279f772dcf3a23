package org.simplebilevel.algorithms.bisection;

import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.operators.step.WeightedMean;
import org.simplebilevel.spi.ProxOperator;

/** FC-BiO's nonsmooth form: the mean of projected subgradient steps on the maximum. */
final class AveragedMaximum implements Levels.Search {
  private final Maximum maximum;
  private final ProxOperator set;
  private final double step;
  private final double[] x;
  private final WeightedMean mean;

  AveragedMaximum(Maximum maximum, ProxOperator set, double[] start, double step) {
    this.maximum = maximum;
    this.set = set;
    this.step = step;
    x = start.clone();
    mean = new WeightedMean(x.length);
    mean.add(1, x);
  }

  @Override
  public void begin() {
    Steps.copy(mean.mean(), x);
    mean.forget();
  }

  @Override
  public void step(double level) {
    mean.add(1, x);
    double[] slope = maximum.linearize(x, level) > 0 ? maximum.innerSlope : maximum.outerSlope;
    Steps.combine(1, x, -step, slope, x);
    set.prox(x, 1, x);
  }

  @Override
  public boolean accepts(double level) {
    return maximum.accepts(point(), level);
  }

  @Override
  public double[] point() {
    return mean.mean();
  }
}
