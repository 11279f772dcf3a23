package org.simplebilevel.operators.step;

/** A running mean of points with weights. */
public final class WeightedMean {
  private final double[] mean;
  private double total;

  /** Starts with no point. */
  public WeightedMean(int dimension) {
    mean = new double[dimension];
  }

  /** Adds a point with a weight of at least 0. */
  public void add(double weight, double[] x) {
    writeWith(weight, x, mean);
    total += weight;
  }

  /** Writes what the mean would be with one more point: that point, if nothing has a weight. */
  public void writeWith(double weight, double[] x, double[] result) {
    if (total == 0) {
      Steps.copy(x, result);
      return;
    }
    double share = weight / (total + weight);
    for (int i = 0; i < result.length; i++) {
      result[i] = mean[i] + share * (x[i] - mean[i]);
    }
  }

  /** Returns the live mean, which is always the same array. */
  public double[] mean() {
    return mean;
  }

  /** Drops all points. */
  public void forget() {
    total = 0;
  }
}
