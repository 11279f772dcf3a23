package org.simplebilevel.operators.oracle;

import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Vectors;

/** The projection on a set that is cut by {@code a'x <= b}: that of {@code v - m a}, for one m. */
public final class CutProjection {
  /** A point that is this much farther away than v has lost v to rounding. */
  private static final double FARTHEST = 1e12;

  private final ProxOperator set;
  private final Multiplier.Excess excess = this::excessAt;
  private final double[] x;
  private double[] point;
  private double[] normal;
  private double bound;

  /** Takes a set, whose prox is its projection. */
  public CutProjection(ProxOperator set, int dimension) {
    this.set = set;
    x = new double[dimension];
    point = x;
    normal = x;
  }

  /**
   * Writes the projection of v; the result may be v. If the cut leaves no point, it is one that
   * comes as near to the cut as any.
   */
  public void project(double[] v, double[] a, double b, double[] result) {
    project(v, a, b, Double.POSITIVE_INFINITY, result);
  }

  /**
   * Writes the x of the set that minimizes {@code ‖x - v‖²/2 + price max(0, a'x - b)}, which is the
   * projection whose m is at most the price.
   */
  public void project(double[] v, double[] a, double b, double price, double[] result) {
    point = v;
    normal = a;
    bound = b;
    double atZero = excessAt(0);
    double length = Vectors.norm(a);
    double size = Vectors.norm(x);
    double noise = Math.ulp(length * size);
    if (atZero > noise && length > 0) {
      double distance = atZero / length;
      double most = Math.min(price, FARTHEST * (Vectors.norm(v) + size + distance) / length);
      Multiplier.find(excess, atZero, Math.max(distance / length, Double.MIN_NORMAL), most, noise);
    }
    Steps.copy(x, result);
  }

  private double excessAt(double m) {
    Steps.combine(1, point, -m, normal, x);
    set.prox(x, 1, x);
    return Vectors.dot(normal, x) - bound;
  }
}
