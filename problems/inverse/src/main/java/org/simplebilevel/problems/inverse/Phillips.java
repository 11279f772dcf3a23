package org.simplebilevel.problems.inverse;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Require;

/** Phillips's equation on [-6, 6]: kernel and signal are the bump {@code 1 + cos(pi t/3)}. */
@Component(
    name = "phillips",
    summary = "convolution with the bump 1 + cos(pi t/3), which is also the signal",
    details = IntegralEquation.DETAILS,
    examples = "phillips(n=12)")
public final class Phillips extends IntegralEquation {
  private static final double FREQUENCY = Math.PI / 3;

  /** Discretizes the equation at n points. */
  @Inject
  public Phillips(
      @Param(
              name = "n",
              orElse = "1000",
              doc = "the number of unknowns and of equations, a multiple of 4")
          int n,
      @Param(name = "noise", orElse = "0.01", doc = Noise.LEVEL) double noise,
      @Param(name = "seed", orElse = "0", doc = Noise.SEED) long seed,
      Kernels kernels) {
    super(n, new Noise(noise, seed), kernels);
    Require.that(n % 4 == 0, "n", n, "a multiple of 4");
  }

  @Override
  Entries entries() {
    double[] firstRow = table(n, this::band);
    return (i, j) -> firstRow[Math.abs(i - j)];
  }

  @Override
  double signal(int j) {
    int i = fromMiddle(j);
    double p = cellWidth();
    double rise = StrictMath.sin(FREQUENCY * (i + 1) * p) - StrictMath.sin(FREQUENCY * i * p);
    return i < n / 4 ? (p + rise / FREQUENCY) / StrictMath.sqrt(p) : 0;
  }

  @Override
  double rightHandSide(int row, double product) {
    int i = fromMiddle(row);
    double p = cellWidth();
    return (antiderivative((i + 1) * p) - antiderivative(i * p)) / StrictMath.sqrt(p);
  }

  private double band(int offset) {
    double p = cellWidth();
    // 2 - 2 cos(kp), written so that it does not cancel at large n.
    double chord = 2 * StrictMath.sin(FREQUENCY * p / 2);
    double wave = chord * chord / (p * FREQUENCY * FREQUENCY);
    if (offset < n / 4) {
      return p + wave * StrictMath.cos(offset * FREQUENCY * p);
    }
    return offset == n / 4 ? (p - wave) / 2 : 0;
  }

  private double cellWidth() {
    return 12.0 / n;
  }

  private int fromMiddle(int index) {
    return index >= n / 2 ? index - n / 2 : n / 2 - 1 - index;
  }

  private static double antiderivative(double e) {
    double k = FREQUENCY;
    return e * (6 - e / 2)
        + ((3 - e / 2) * StrictMath.sin(k * e) - 2 / k * (StrictMath.cos(k * e) - 1)) / k;
  }
}
