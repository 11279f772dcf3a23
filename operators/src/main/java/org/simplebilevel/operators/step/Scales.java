package org.simplebilevel.operators.step;

import java.util.Arrays;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;

/**
 * The sizes of a problem's parts, for defaults that do not depend on units. Declared constants are
 * used where they exist; otherwise the functions are sampled, which takes a few gradients.
 */
public final class Scales {
  private Scales() {}

  /** Returns L, or an estimate near the origin if it is unknown or 0. The result is above 0. */
  public static double lossCurvature(BilevelProblem problem) {
    SmoothFunction loss = problem.loss();
    double declared = loss.lipschitz().orElse(0);
    if (declared > 0) {
      return Require.finite("the Lipschitz constant of the loss", declared);
    }
    double[] origin = new double[problem.dimension()];
    double[] gradient = new double[origin.length];
    double value = loss.gradient(origin, gradient);
    double slope = Vectors.norm(gradient);
    double length = orOne(Math.abs(value) / slope);
    double sampled =
        new CurvatureProbe(origin.length, loss::gradient).around(origin, gradient, length / 16);
    return isUsable(sampled) ? sampled : orOne(slope / length);
  }

  /** Returns the strong convexity that the parts of h declare. */
  public static double outerStrongConvexity(BilevelProblem problem) {
    return problem.outerSmooth().map(SmoothFunction::strongConvexity).orElse(0.0)
        + problem.outerProx().map(ProxOperator::strongConvexity).orElse(0.0);
  }

  /** Returns the curvature of h at the first proximal gradient step from the origin. */
  public static double outerCurvature(BilevelProblem problem) {
    double[] point = new double[problem.dimension()];
    if (!declaresOuterCurvature(problem)) {
      double step = 1 / lossCurvature(problem);
      problem.loss().gradient(new double[point.length], point);
      Steps.combine(-step, point, 0, point, point);
      problem.penalty().prox(point, step, point);
    }
    return outerCurvature(problem, point);
  }

  /**
   * Returns Lh plus the strong convexity of the prox part. For a part that declares no such
   * constant, as an l1 norm does not, its slope over the length of x stands in. The result is above
   * 0.
   */
  public static double outerCurvature(BilevelProblem problem, double[] x) {
    double[] point = x.clone();
    if (!isUsable(Vectors.norm(point))) {
      Arrays.fill(point, 1);
    }
    return orOne(
        problem.outerSmooth().map(h -> smoothCurvature(h, point)).orElse(0.0)
            + problem.outerProx().map(h -> proxCurvature(h, point)).orElse(0.0));
  }

  /** Returns the w at which {@code w h} curves as much as f: L/Lh for a smooth h. */
  public static double balancedWeight(BilevelProblem problem) {
    return lossCurvature(problem) / outerCurvature(problem);
  }

  static boolean isUsable(double size) {
    return size >= Double.MIN_NORMAL && size < Double.POSITIVE_INFINITY;
  }

  private static double orOne(double size) {
    return isUsable(size) ? size : 1;
  }

  private static boolean declaresOuterCurvature(BilevelProblem problem) {
    return problem.outerSmooth().map(h -> h.lipschitz().orElse(0) > 0).orElse(true)
        && problem.outerProx().map(h -> h.strongConvexity() > 0).orElse(true);
  }

  private static double smoothCurvature(SmoothFunction h, double[] x) {
    double declared = h.lipschitz().orElse(0);
    if (declared > 0) {
      return declared;
    }
    double[] gradient = new double[x.length];
    h.gradient(x, gradient);
    double length = Vectors.norm(x);
    double sampled = new CurvatureProbe(x.length, h::gradient).around(x, gradient, length / 16);
    return isUsable(sampled) ? sampled : Vectors.norm(gradient) / length;
  }

  private static double proxCurvature(ProxOperator h, double[] x) {
    if (h.strongConvexity() > 0) {
      return h.strongConvexity();
    }
    double length = Vectors.norm(x);
    double[] other = new double[x.length];
    double largest = 0;
    for (double multiple : new double[] {0, 0.5, 2}) {
      Steps.combine(multiple, x, 0, x, other);
      double slope = Math.abs(h.value(other) - h.value(x)) / (Math.abs(multiple - 1) * length);
      largest = isUsable(slope) ? Math.max(largest, slope) : largest;
    }
    return largest / length;
  }
}
