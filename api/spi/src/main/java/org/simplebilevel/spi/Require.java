package org.simplebilevel.spi;

/** Parameter checks whose messages state the allowed range. Each returns the checked value. */
public final class Require {
  private Require() {}

  /** Requires a finite number. */
  public static double finite(String name, double value) {
    return that(Double.isFinite(value), name, value, "finite");
  }

  /** Requires a finite number above 0. */
  public static double positive(String name, double value) {
    return that(value > 0 && Double.isFinite(value), name, value, "finite and above 0");
  }

  /** Requires a finite number that is at least 0. */
  public static double nonnegative(String name, double value) {
    return that(value >= 0 && Double.isFinite(value), name, value, "finite and at least 0");
  }

  /** Requires a whole number that is at least {@code least}. */
  public static int atLeast(String name, int value, int least) {
    that(value >= least, name, value, "at least " + least);
    return value;
  }

  /**
   * Requires any condition.
   *
   * @param allowed completes the sentence "name must be ..."
   * @throws InputException if the condition does not hold
   */
  public static double that(boolean holds, String name, double value, String allowed) {
    if (!holds) {
      boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
      String shown = whole ? Long.toString((long) value) : Double.toString(value);
      throw new InputException(name + " must be " + allowed + ", but is " + shown);
    }
    return value;
  }
}
