package org.simplebilevel.experiments.internal.study;

/** The median and the band around it, which tables and plots share. */
public final class Quantiles {
  public static final double LOW = 0.1;
  public static final double MEDIAN = 0.5;
  public static final double HIGH = 0.9;

  private Quantiles() {}

  /** Returns what a run that broke down counts as. */
  public static double worst(boolean higherIsBetter) {
    return higherIsBetter ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  /** Interpolates between sorted values; NaN if there are none. They may be infinite. */
  public static double of(double[] sorted, double share) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = share * (sorted.length - 1);
    double below = sorted[(int) Math.floor(place)];
    double above = sorted[(int) Math.ceil(place)];
    return below == above || Double.isInfinite(below)
        ? below
        : below + (place - Math.floor(place)) * (above - below);
  }
}
