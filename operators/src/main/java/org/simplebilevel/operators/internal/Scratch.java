package org.simplebilevel.operators.internal;

/** A work array for each thread, so that a function can be shared and yet allocate nothing. */
public final class Scratch {
  private final PerThread<double[][]> holders = new PerThread<>(() -> new double[1][0]);

  /** Returns this thread's array of exactly this length, with whatever it last held. */
  public double[] get(int length) {
    double[][] holder = holders.get();
    if (holder[0].length != length) {
      holder[0] = new double[length];
    }
    return holder[0];
  }
}
