package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;

/** Wing's equation: the kernel {@code t exp(-s t²)}, and a signal that is 0 outside (1/3, 2/3). */
@Component(
    name = "wing",
    summary = "kernel t exp(-s t²), a signal with two jumps; severely ill-posed",
    details = IntegralEquation.DETAILS,
    examples = "wing(n=12)")
public final class Wing extends IntegralEquation {
  /** Discretizes the equation at n points. */
  @Inject
  public Wing(
      @Param(name = "n", orElse = "1000", doc = SIZE) int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
  }

  @Override
  Entries entries() {
    double[] t = table(n, this::midpoint);
    return (i, j) -> t[j] * StrictMath.exp(-t[i] * t[j] * t[j]) / n;
  }

  @Override
  double signal(int j) {
    double t = midpoint(j);
    return t > 1.0 / 3 && t < 2.0 / 3 ? 1 / StrictMath.sqrt(n) : 0;
  }

  @Override
  double rightHandSide(int i, double product) {
    double s = midpoint(i);
    return (StrictMath.expm1(-s / 9) - StrictMath.expm1(-4 * s / 9)) / (2 * s * StrictMath.sqrt(n));
  }
}
