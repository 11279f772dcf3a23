package org.simplebilevel.operators.oracle;

import java.util.function.BiConsumer;
import org.simplebilevel.operators.step.Acceleration;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Vectors;

/**
 * Minimizes a strongly convex function with known constants by accelerated steps. Where the two
 * constants are equal, as for a squared distance, one step is exact.
 */
final class ContractingSteps {
  private static final int MOST_STEPS = 2000;
  private static final double AT_REST = 4 * Math.ulp(1.0);

  private final Acceleration x;

  ContractingSteps(int dimension) {
    x = new Acceleration(new double[dimension]);
  }

  /**
   * Moves a point to the minimizer.
   *
   * @param step writes the proximal gradient step of length 1/L
   * @param conditioning the strong convexity over L
   */
  void solve(BiConsumer<double[], double[]> step, double conditioning, double[] point) {
    double root = Math.sqrt(Math.min(1, conditioning));
    double steps = root == 1 ? 1 : Math.min(MOST_STEPS, 80 / root);
    x.moveTo(point);
    for (int k = 0; k < steps; k++) {
      step.accept(x.from(), x.next());
      double move = Vectors.distance(x.from(), x.next());
      x.advance((1 - root) / (1 + root));
      if (!(move > AT_REST * Vectors.norm(x.iterate()))) {
        break;
      }
    }
    Steps.copy(x.iterate(), point);
  }
}
