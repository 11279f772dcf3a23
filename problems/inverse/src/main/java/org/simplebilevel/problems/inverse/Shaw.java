package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;

/** Shaw's slit: the kernel {@code ((cos s + cos t) sin(u)/u)²}, {@code u = pi (sin s + sin t)}. */
@Component(
    name = "shaw",
    summary = "light through a slit, with two sources; severely ill-posed",
    details = IntegralEquation.DETAILS,
    examples = "shaw(n=12)")
public final class Shaw extends IntegralEquation {
  /** Discretizes the equation at n points. */
  @Inject
  public Shaw(
      @Param(name = "n", orElse = "1000", doc = SIZE) int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
  }

  @Override
  Entries entries() {
    double[] cosine = table(n, i -> StrictMath.cos(angle(i)));
    double[] sine = table(n, i -> StrictMath.sin(angle(i)));
    return (i, j) -> {
      double u = Math.PI * (sine[i] + sine[j]);
      double amplitude = (cosine[i] + cosine[j]) * (u == 0 ? 1 : StrictMath.sin(u) / u);
      return Math.PI / n * amplitude * amplitude;
    };
  }

  @Override
  double signal(int j) {
    double t = angle(j);
    return 2 * StrictMath.exp(-6 * (t - 0.8) * (t - 0.8))
        + StrictMath.exp(-2 * (t + 0.5) * (t + 0.5));
  }

  private double angle(int i) {
    return Math.PI * (midpoint(i) - 0.5);
  }
}
