package org.simplebilevel.operators.oracle;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;

/** Minimizes a smooth, strongly convex h, freely or over two half-spaces. */
public final class TwoHalfSpaces {
  /** The squared sine of the angle below which two normals are parallel. */
  private static final double PARALLEL = 1e-14;

  private final SmoothFunction h;
  private final double lipschitz;
  private final ContractingSteps solver;
  private final BiConsumer<double[], double[]> step = this::projectedStep;
  private final double[] origin;
  private final double[] first;
  private final double[] second;
  private final double[] across;
  private double firstDepth;
  private double secondDepth;

  /** Takes an h that declares its Lipschitz constant and a strong convexity above 0. */
  public TwoHalfSpaces(SmoothFunction h, int dimension) {
    this.h = h;
    lipschitz = h.lipschitz().orElseThrow();
    Require.positive("the strong convexity of h", h.strongConvexity());
    solver = new ContractingSteps(dimension);
    origin = new double[dimension];
    first = new double[dimension];
    second = new double[dimension];
    across = new double[dimension];
  }

  /** Moves x to the free minimizer. */
  public void minimize(double[] x) {
    Arrays.fill(across, 0);
    minimize(across, 0, across, 0, x);
  }

  /**
   * Moves x to the z that minimizes h subject to {@code a'(z - x) <= p} and {@code b'(z - x) <= q}.
   * Parallel normals of which neither cut will do leave only the first.
   */
  public void minimize(double[] a, double p, double[] b, double q, double[] x) {
    Steps.copy(x, origin);
    firstDepth = normalize(a, p, first);
    secondDepth = normalize(b, q, second);
    solver.solve(step, h.strongConvexity() / lipschitz, x);
  }

  private static double normalize(double[] normal, double depth, double[] unit) {
    double length = Vectors.norm(normal);
    for (int i = 0; i < unit.length; i++) {
      unit[i] = length == 0 ? 0 : normal[i] / length;
    }
    return length == 0 ? 0 : depth / length;
  }

  private void projectedStep(double[] y, double[] z) {
    h.gradient(y, z);
    for (int i = 0; i < z.length; i++) {
      z[i] = (y[i] - origin[i]) - z[i] / lipschitz;
    }
    project(z);
    Steps.combine(1, origin, 1, z, z);
  }

  private void project(double[] d) {
    double overFirst = Vectors.dot(first, d) - firstDepth;
    double overSecond = Vectors.dot(second, d) - secondDepth;
    if (overFirst <= 0 && overSecond <= 0) {
      return;
    }
    double cosine = Vectors.dot(first, second);
    if (overSecond > 0 && overFirst <= cosine * overSecond) {
      Steps.combine(1, d, -overSecond, second, d);
      return;
    }
    Steps.combine(1, d, -overFirst, first, d);
    double left = overSecond - cosine * overFirst;
    Steps.combine(1, second, -cosine, first, across);
    double squaredSine = Vectors.dot(across, across);
    if (left > 0 && squaredSine > PARALLEL) {
      Steps.combine(1, d, -left / squaredSine, across, d);
    }
  }
}
