package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;

/** Second differentiation: the Green's function {@code min(s, t) (max(s, t) - 1)}. */
@Component(
    name = "deriv2",
    summary = "the second derivative of noisy data; mildly ill-posed",
    details = IntegralEquation.DETAILS,
    examples = "deriv2(n=12)")
public final class Deriv2 extends IntegralEquation {
  /** Discretizes the equation at n points. */
  @Inject
  public Deriv2(
      @Param(name = "n", orElse = "1000", doc = SIZE) int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
  }

  @Override
  Entries entries() {
    return (i, j) ->
        midpoint(Math.min(i, j)) * (midpoint(Math.max(i, j)) - 1) / n
            + (i == j ? 1 / (6.0 * n * n) : 0);
  }

  @Override
  double signal(int j) {
    return midpoint(j) / StrictMath.sqrt(n);
  }

  @Override
  double rightHandSide(int i, double product) {
    double s = midpoint(i);
    return s * (s * s + 1 / (4.0 * n * n) - 1) / (6 * StrictMath.sqrt(n));
  }
}
