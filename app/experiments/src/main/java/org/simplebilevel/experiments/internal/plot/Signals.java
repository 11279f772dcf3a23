package org.simplebilevel.experiments.internal.plot;

import java.util.Arrays;

/** Tells a signal, whose entries a line may join, from a list of coefficients. */
public final class Signals {
  private static final int SHORTEST = 16;
  private static final double CORRELATION = 0.6;

  private Signals() {}

  /** Returns whether neighbours resemble each other enough. */
  public static boolean isSignal(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double together = 0;
    double alone = 0;
    for (int i = 0; i < values.length; i++) {
      together += i == 0 ? 0 : (values[i] - mean) * (values[i - 1] - mean);
      alone += (values[i] - mean) * (values[i] - mean);
    }
    return values.length >= SHORTEST && together > CORRELATION * alone;
  }
}
