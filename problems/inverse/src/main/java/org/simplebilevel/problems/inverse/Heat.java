package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;

/** The inverse heat equation: convolution with {@code t^-1.5 exp(-1/(4t)) / (2 sqrt(pi))}. */
@Component(
    name = "heat",
    summary = "a surface temperature from one inside the body; lower triangular",
    details = IntegralEquation.DETAILS,
    examples = "heat(n=12)")
public final class Heat extends IntegralEquation {
  /** Discretizes the equation at n points. */
  @Inject
  public Heat(
      @Param(name = "n", orElse = "1000", doc = SIZE) int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
  }

  @Override
  Entries entries() {
    double[] firstColumn = table(n, k -> kernel(midpoint(k)) / n);
    return (i, j) -> i >= j ? firstColumn[i - j] : 0;
  }

  @Override
  double signal(int j) {
    double u = 20.0 * (j + 1) / n;
    if (u < 2) {
      return 3 * u * u / 16;
    }
    if (u < 3) {
      return 0.75 + (u - 2) * (3 - u);
    }
    return u <= 10 ? 0.75 * StrictMath.exp(-2 * (u - 3)) : 0;
  }

  private static double kernel(double t) {
    return StrictMath.pow(t, -1.5) * StrictMath.exp(-1 / (4 * t)) / (2 * StrictMath.sqrt(Math.PI));
  }
}
