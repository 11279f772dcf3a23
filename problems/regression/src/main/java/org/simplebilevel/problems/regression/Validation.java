package org.simplebilevel.problems.regression;

import java.util.Arrays;
import org.simplebilevel.operators.prox.L1Ball;
import org.simplebilevel.operators.smooth.LeastSquares;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProblemSource;
import org.simplebilevel.spi.Require;

/** An over-parameterized regression, whose many best fits a second set of rows decides between. */
@Component(
    name = "validation",
    summary = "the best fit of m rows in an l1-ball that has the least loss on further rows",
    details =
        "Least squares on both levels, with standard normal rows. The planted signal has a tenth of"
            + " its entries and half the ball's radius. The metric held-out uses a third set of rows.",
    examples = "validation(m=6, n=10, validation=6)")
record Validation(
    @Param(orElse = "60", doc = "the number of training rows, at least 1") int m,
    @Param(orElse = "100", doc = Draws.COLUMNS) int n,
    @Param(orElse = "60", doc = "the number of validation rows, and of held-out rows, at least 1")
        int validation,
    @Param(orElse = "1", doc = "that of the l1-ball, above 0") double radius,
    @Param(orElse = "0.05", doc = Draws.NOISE) double noise,
    @Param(orElse = "0", doc = Draws.SEED) long seed,
    Kernels kernels)
    implements ProblemSource {
  Validation {
    Require.atLeast("m", m, 1);
    Require.atLeast("n", n, 1);
    Require.atLeast("validation", validation, 1);
    Require.positive("radius", radius);
    Require.nonnegative("noise", noise);
  }

  @Override
  public BilevelProblem create() {
    Draws draws = new Draws(seed);
    double[] signal = draws.signal(n, Math.max(1, n / 10));
    double factor = radius / 2 / Arrays.stream(signal).map(Math::abs).sum();
    double[] planted = Arrays.stream(signal).map(entry -> factor * entry).toArray();
    return draws
        .noisyFit(draws.normalMatrix(m, n), planted, noise, kernels)
        .penalty(new L1Ball(radius))
        .spec(Component.Role.PENALTY, "l1-ball(radius=" + radius + ")")
        .outer(new LeastSquares(furtherRows(draws, planted)))
        .heldOut(furtherRows(draws, planted))
        .build();
  }

  private Observations furtherRows(Draws draws, double[] planted) {
    DenseMatrix a = draws.normalMatrix(validation, n);
    return new Observations(kernels.operator(a), draws.noisy(Draws.product(a, planted), noise));
  }
}
