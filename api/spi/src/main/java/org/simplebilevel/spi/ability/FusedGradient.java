package org.simplebilevel.spi.ability;

/** A linear operator that evaluates a loss of Ax and its gradient in one pass over A. */
public interface FusedGradient {
  /** Writes {@code A' slope(Ax)} and returns the sum of the rows' losses. */
  double lossGradient(RowLoss loss, double[] x, double[] result);
}
