package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;

/** Baart's equation: the kernel {@code exp(s cos t)} for s up to pi/2 and t up to pi. */
@Component(
    name = "baart",
    summary = "kernel exp(s cos t), signal sin t; severely ill-posed",
    details = IntegralEquation.DETAILS,
    examples = "baart(n=12)")
public final class Baart extends IntegralEquation {
  /** Discretizes the equation at n points. */
  @Inject
  public Baart(
      @Param(name = "n", orElse = "1000", doc = SIZE) int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
  }

  @Override
  Entries entries() {
    double p = rowWidth();
    // The integral over s is exact, and that over t is Simpson's rule on 2n + 1 nodes.
    double[] cosine = table(2 * n + 1, k -> StrictMath.cos(k * p));
    double[] firstCell = table(2 * n + 1, k -> StrictMath.expm1(p * cosine[k]) / cosine[k]);
    Entries cell = (i, k) -> StrictMath.exp(i * p * cosine[k]) * firstCell[k];
    double divisor = 3 * StrictMath.sqrt(2);
    return (i, j) ->
        (cell.at(i, 2 * j) + 4 * cell.at(i, 2 * j + 1) + cell.at(i, 2 * j + 2)) / divisor;
  }

  @Override
  double signal(int j) {
    double q = Math.PI / n;
    return 2 * StrictMath.sin((j + 0.5) * q) * StrictMath.sin(q / 2) / StrictMath.sqrt(q);
  }

  @Override
  double rightHandSide(int i, double product) {
    double p = rowWidth();
    return StrictMath.sqrt(p) * (sinhc(i * p) + 4 * sinhc((i + 0.5) * p) + sinhc((i + 1) * p)) / 3;
  }

  private double rowWidth() {
    return Math.PI / 2 / n;
  }

  private static double sinhc(double u) {
    return u == 0 ? 1 : StrictMath.sinh(u) / u;
  }
}
