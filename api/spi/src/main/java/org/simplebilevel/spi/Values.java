package org.simplebilevel.spi;

/**
 * A parameter that is one number for all coordinates, or one number for each. In a spec it is a
 * number or a file, whose length the runtime checks against the {@link Dimension}.
 */
public final class Values {
  private final double[] entries;
  private final boolean uniform;

  private Values(double[] entries, boolean uniform) {
    this.entries = entries;
    this.uniform = uniform;
  }

  /** Gives every coordinate the same number. */
  public static Values of(double all) {
    return new Values(new double[] {all}, true);
  }

  /** Gives each coordinate its own number. */
  public static Values of(double[] each) {
    return new Values(each.clone(), false);
  }

  /** Returns the number for a coordinate. */
  public double at(int coordinate) {
    return entries[uniform ? 0 : coordinate];
  }

  /** Returns whether one number serves all coordinates. */
  public boolean isUniform() {
    return uniform;
  }

  /** Returns how many numbers were given: 1 if uniform. */
  public int count() {
    return entries.length;
  }
}
