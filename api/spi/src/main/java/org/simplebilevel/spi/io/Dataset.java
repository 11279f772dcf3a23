package org.simplebilevel.spi.io;

/** The features and the target of a fit, as read from one file. */
public final class Dataset {
  private final Table features;
  private final double[] targets;

  /** Pairs the features with a copy of the targets, one for each row. */
  public Dataset(Table features, double[] targets) {
    this.features = features;
    this.targets = targets.clone();
  }

  /** Returns A and its column names. */
  public Table features() {
    return features;
  }

  /** Returns a copy of b. */
  public double[] targets() {
    return targets.clone();
  }
}
