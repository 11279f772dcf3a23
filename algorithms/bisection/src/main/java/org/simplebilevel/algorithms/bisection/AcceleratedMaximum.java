package org.simplebilevel.algorithms.bisection;

import org.simplebilevel.operators.oracle.CutProjection;
import org.simplebilevel.operators.step.Acceleration;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;

/** FC-BiO's smooth form: Nesterov's method for the maximum of two functions. */
final class AcceleratedMaximum implements Levels.Search {
  private final Maximum maximum;
  private final CutProjection cut;
  private final Acceleration x;
  private final double step;
  private final double[] difference;
  private double a;

  AcceleratedMaximum(Maximum maximum, ProxOperator set, double[] start) {
    this.maximum = maximum;
    cut = new CutProjection(set, start.length);
    x = new Acceleration(start);
    step = 1 / maximum.lipschitz();
    difference = new double[start.length];
  }

  @Override
  public void begin() {
    x.moveTo(x.iterate());
    a = 0.5;
  }

  /** The maximum of the two planes is h's plus the excess of F's, which is a cut with a price. */
  @Override
  public void step(double level) {
    double[] y = x.from();
    double excess = maximum.linearize(y, level);
    Steps.combine(1, maximum.innerSlope, -1, maximum.outerSlope, difference);
    Steps.combine(1, y, -step, maximum.outerSlope, x.next());
    cut.project(x.next(), difference, Vectors.dot(difference, y) - excess, step, x.next());
    double following = a * (Math.sqrt(a * a + 4) - a) / 2;
    x.advance(a * (1 - a) / (a * a + following));
    a = following;
  }

  @Override
  public boolean accepts(double level) {
    return maximum.accepts(point(), level);
  }

  @Override
  public double[] point() {
    return x.iterate();
  }
}
