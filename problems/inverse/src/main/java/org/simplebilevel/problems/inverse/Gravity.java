package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;

/** Gravity surveying: the kernel {@code d (d² + (s - t)²)^-1.5} for a mass at depth d = 1/4. */
@Component(
    name = "gravity",
    summary = "a buried mass from its pull at the surface",
    details = IntegralEquation.DETAILS,
    examples = "gravity(n=12)")
public final class Gravity extends IntegralEquation {
  /** Discretizes the equation at n points. */
  @Inject
  public Gravity(
      @Param(name = "n", orElse = "1000", doc = SIZE) int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
  }

  @Override
  Entries entries() {
    double depth = 0.25;
    double[] pull =
        table(n, k -> depth / n / StrictMath.pow(StrictMath.hypot(depth, (double) k / n), 3));
    return (i, j) -> pull[Math.abs(i - j)];
  }

  @Override
  double signal(int j) {
    double angle = Math.PI * midpoint(j);
    return StrictMath.sin(angle) + StrictMath.sin(2 * angle) / 2;
  }
}
