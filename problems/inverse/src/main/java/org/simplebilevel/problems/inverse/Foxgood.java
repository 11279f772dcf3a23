package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;

/** Fox and Goodwin's equation: the kernel {@code sqrt(s² + t²)} on the unit square. */
@Component(
    name = "foxgood",
    summary = "kernel sqrt(s² + t²), signal t; severely ill-posed",
    details = IntegralEquation.DETAILS,
    examples = "foxgood(n=12)")
public final class Foxgood extends IntegralEquation {
  /** Discretizes the equation at n points. */
  @Inject
  public Foxgood(
      @Param(name = "n", orElse = "1000", doc = SIZE) int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
  }

  @Override
  Entries entries() {
    double[] t = table(n, this::midpoint);
    return (i, j) -> StrictMath.sqrt(t[i] * t[i] + t[j] * t[j]) / n;
  }

  @Override
  double signal(int j) {
    return midpoint(j);
  }

  @Override
  double rightHandSide(int i, double product) {
    double t = midpoint(i);
    return (StrictMath.pow(1 + t * t, 1.5) - t * t * t) / 3;
  }
}
