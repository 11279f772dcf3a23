package org.simplebilevel.operators.internal;

import java.util.SplittableRandom;

/** Vectors with no structure, for checking what a constructor is given. */
public final class Probes {
  private Probes() {}

  /** Returns entries spread over (-scale, scale), the same ones for the same seed. */
  public static double[] vector(int length, double scale, long seed) {
    return new SplittableRandom(seed).doubles(length, -scale, scale).toArray();
  }
}
