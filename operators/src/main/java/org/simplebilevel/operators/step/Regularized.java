package org.simplebilevel.operators.step;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.prox.Zero;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.ability.SummableProx;

/**
 * The family {@code f + g + w (h1 + h2)}, split for proximal gradient steps into a smooth part
 * {@code f + w h1} and a prox part {@code g + w h2}.
 *
 * <p>Where {@link ProxSums} does not know that prox, the problem is lifted to pairs (x, z), with
 * inner function {@code f(x) + g(x) + L ‖x - z‖²/2} and outer function {@code h1(x) + h2(z)}. The
 * bilevel solution is then (x*, x*). Points have {@link #dimension()} entries, and x comes first.
 */
public final class Regularized {
  private final BilevelProblem original;
  private final RunNotes notes;
  private final int dimension;
  private final SmoothFunction loss;
  private final ProxOperator penalty;
  private final @Nullable SmoothFunction outerSmooth;
  private final SummableProx.Sum sum;
  private final @Nullable Lifting lifting;
  private final double lossLipschitz;
  private final double outerLipschitz;
  private final double innerConvexity;
  private final double outerConvexity;
  private final double[] scratch;

  /** Splits a problem, and records in the notes whether it had to be lifted. */
  public Regularized(BilevelProblem original, RunNotes notes) {
    this.original = original;
    this.notes = notes;
    Optional<SummableProx.Sum> known = sumOf(original);
    BilevelProblem problem = original;
    if (known.isPresent()) {
      lifting = null;
      sum = known.get();
    } else {
      lifting = new Lifting(original);
      sum = lifting;
      problem = lifting.problem();
      notes.detail("lifted", "true");
    }
    dimension = problem.dimension();
    loss = problem.loss();
    penalty = problem.penalty();
    outerSmooth = problem.outerSmooth().orElse(null);
    lossLipschitz = loss.lipschitz().orElse(Double.NaN);
    outerLipschitz = outerSmooth == null ? 0 : outerSmooth.lipschitz().orElse(Double.NaN);
    // The coupling passes a part of the curvature in x on to z, or the other way round.
    double share = lifting == null ? 1 : 0.25;
    innerConvexity =
        share * (original.loss().strongConvexity() + original.penalty().strongConvexity());
    outerConvexity = share * Scales.outerStrongConvexity(original);
    scratch = new double[dimension];
  }

  /** Returns the inner problem alone, as the family whose h is 0. */
  public static Regularized inner(BilevelProblem problem, RunNotes notes) {
    return new Regularized(problem.toBuilder().outer(new Zero()).build(), notes);
  }

  private static Optional<SummableProx.Sum> sumOf(BilevelProblem problem) {
    ProxOperator g = problem.penalty();
    Optional<ProxOperator> h = problem.outerProx();
    return h.isPresent()
        ? ProxSums.of(g, h.get(), problem.dimension())
        : Optional.of((x, step, weight, result) -> g.prox(x, step, result));
  }

  /** Returns the length of a point: twice the problem's if it is lifted. */
  public int dimension() {
    return dimension;
  }

  /** Returns a new point for an x of the original problem. */
  public double[] embed(double[] x) {
    double[] point = Arrays.copyOf(x, dimension);
    System.arraycopy(x, 0, point, x.length, dimension - x.length);
    return point;
  }

  /** Returns whether points are pairs (x, z). */
  public boolean isLifted() {
    return lifting != null;
  }

  /**
   * Takes a multiplier step on the constraint x = z of a lifted problem. Repeating it at each
   * minimizer removes the error that lifting makes at a fixed w.
   *
   * @return {@code ‖x - z‖}; 0 if the problem is not lifted
   */
  public double tighten(double[] point) {
    return lifting == null ? 0 : lifting.tighten(point);
  }

  /** Returns {@code 1/(L + w Lh)}, or 0 if a constant is unknown or nothing bounds the step. */
  public double safeStep(double weight) {
    double lipschitz = weight == 0 ? lossLipschitz : lossLipschitz + weight * outerLipschitz;
    return Scales.isUsable(lipschitz) ? 1 / lipschitz : 0;
  }

  /**
   * Returns the scale c at which the weights c/n shrink the distance along the inner solution set
   * as 1/n: L/sigma, or {@link Scales#balancedWeight} if h is not strongly convex.
   */
  public double contractingWeight() {
    double sigma = Scales.outerStrongConvexity(original);
    double weight =
        sigma > 0 ? Scales.lossCurvature(original) / sigma : Scales.balancedWeight(original);
    // Lifting triples L, and h must move two copies of x.
    return lifting == null ? weight : 6 * weight;
  }

  /** Returns the declared strong convexity of the whole function. */
  public double strongConvexity(double weight) {
    return innerConvexity + weight * outerConvexity;
  }

  /** Writes the gradient of f and returns its value. */
  public double lossGradient(double[] x, double[] result) {
    return loss.gradient(x, result);
  }

  /** Returns the value of {@code f + w h1}. */
  public double value(double[] x, double weight) {
    notes.countValue();
    return loss.value(x) + (outerSmooth == null || weight == 0 ? 0 : weight * outerSmooth.value(x));
  }

  /** Writes the gradient of h1 and returns its value: zeros if h has no smooth part. */
  double outerValueAndGradient(double[] x, double[] result) {
    if (outerSmooth == null) {
      Arrays.fill(result, 0);
      return 0;
    }
    return outerSmooth.gradient(x, result);
  }

  /** Writes the gradient of h1: zeros if h has no smooth part. */
  public void outerGradient(double[] x, double[] result) {
    outerValueAndGradient(x, result);
  }

  /** Writes the gradient of {@code f + w h1}, and returns the value of f alone. */
  public double gradient(double[] x, double weight, double[] result) {
    double value = loss.gradient(x, result);
    if (outerSmooth != null && weight > 0) {
      outerSmooth.gradient(x, scratch);
      Steps.combine(1, result, weight, scratch, result);
    }
    return value;
  }

  /** Writes {@code prox_{step (g + w h2)}(x)}. At w = 0, h2 is absent, and so is its domain. */
  public void prox(double[] x, double step, double weight, double[] result) {
    notes.countProx();
    if (step * weight > 0) {
      sum.prox(x, step, weight, result);
    } else {
      penalty.prox(x, step, result);
    }
  }
}
