package org.simplebilevel.operators.internal;

/** A work array for each thread, so that a function can be shared and yet allocate nothing. */
public final class Scratch {
  // Each instance has its own arrays: nested functions must not overwrite their parent's.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<double[]> arrays = ThreadLocal.withInitial(() -> new double[0]);

  /** Returns this thread's array of exactly this length, with whatever it last held. */
  public double[] get(int length) {
    double[] array = arrays.get();
    if (array.length != length) {
      array = new double[length];
      arrays.set(array);
    }
    return array;
  }
}
