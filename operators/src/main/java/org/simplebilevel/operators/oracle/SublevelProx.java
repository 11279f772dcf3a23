package org.simplebilevel.operators.oracle;

import java.util.function.BiConsumer;
import org.simplebilevel.operators.step.ProxSums;
import org.simplebilevel.operators.step.Regularized;
import org.simplebilevel.operators.step.RunNotes;
import org.simplebilevel.operators.step.Scales;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SmoothFunction;

/** The prox of g on the set {@code h <= level}: the prox of {@code t g + m h}, for one m. */
public final class SublevelProx {
  /** At this multiple of h's curvature, the prox is a minimizer of h to rounding. */
  private static final double OVERWHELMING = 1e14;

  private final BilevelProblem problem;
  private final Regularized parts;
  private final double lipschitz;
  private final double convexity;
  private final double unit;
  private final ContractingSteps solver;
  private final BiConsumer<double[], double[]> step = this::proxGradientStep;
  private final Multiplier.Excess excess = this::excessAt;
  private final double[] x;
  private double[] point;
  private double length;
  private double level;
  private double multiplier;
  private double guess;

  /** Takes a problem that {@link #suits}, and counts the proxes in the notes. */
  public SublevelProx(BilevelProblem problem, RunNotes notes) {
    if (!suits(problem)) {
      throw new InputException(
          "the prox of the penalty on a sublevel set of this outer function is not known");
    }
    this.problem = problem;
    parts = new Regularized(problem, notes);
    lipschitz = problem.outerSmooth().map(h -> h.lipschitz().orElseThrow()).orElse(0.0);
    convexity = problem.outerSmooth().map(SmoothFunction::strongConvexity).orElse(0.0);
    unit = 1 / Scales.outerCurvature(problem);
    solver = new ContractingSteps(problem.dimension());
    x = new double[problem.dimension()];
    point = x;
    guess = unit;
  }

  /**
   * Returns whether the prox of {@code g + w h2} is known, and h1 is absent, linear, or strongly
   * convex with a Lipschitz constant.
   */
  public static boolean suits(BilevelProblem problem) {
    return problem
            .outerProx()
            .map(h -> ProxSums.of(problem.penalty(), h, problem.dimension()).isPresent())
            .orElse(true)
        && problem
            .outerSmooth()
            .map(
                h ->
                    h.lipschitz().isPresent()
                        && (h.strongConvexity() > 0 || h.lipschitz().getAsDouble() == 0))
            .orElse(true);
  }

  /** Returns the least h on the domain of g, or a very low number if there is none. */
  public double lowestLevel() {
    point = new double[x.length];
    length = Double.MIN_NORMAL / Math.ulp(1.0) + unit / OVERWHELMING;
    level = 0;
    return excessAt(OVERWHELMING * unit);
  }

  /** Writes the z that minimizes {@code t g(z) + ‖z - v‖²/2} with {@code h(z) <= c}; z may be v. */
  public void prox(double[] v, double t, double c, double[] result) {
    point = v;
    length = t;
    level = c;
    double atZero = excessAt(0);
    double noise = 4 * Math.ulp(c);
    if (atZero > noise) {
      // The last multiplier is a good guess, as the points of one level lie close together.
      guess = Multiplier.find(excess, atZero, guess, OVERWHELMING * unit, noise);
    }
    Steps.copy(x, result);
  }

  private double excessAt(double m) {
    multiplier = m;
    solver.solve(step, (1 + m * convexity) / (1 + m * lipschitz), x);
    return problem.outerValue(x) - level;
  }

  /** One step on {@code ‖z - v‖²/2 + m h1}, with the prox of {@code t g + m h2}. */
  private void proxGradientStep(double[] y, double[] z) {
    double t = 1 / (1 + multiplier * lipschitz);
    parts.outerGradient(y, z);
    for (int i = 0; i < z.length; i++) {
      z[i] = t * (point[i] + multiplier * (lipschitz * y[i] - z[i]));
    }
    parts.prox(z, t * length, multiplier / length, z);
  }
}
