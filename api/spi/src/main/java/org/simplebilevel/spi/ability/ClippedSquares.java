package org.simplebilevel.spi.ability;

/**
 * A row loss whose slope is the residual {@code z - target}, clipped to an interval around 0. With
 * no clipping it is least squares; Huber's loss and the squared hinge also have this form.
 */
public interface ClippedSquares extends RowLoss {
  /** Returns the z at which the row's residual is 0. */
  double target(int row);

  /** Returns the least slope, at most 0. */
  default double minSlope(int row) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the greatest slope, at least 0. */
  default double maxSlope(int row) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  default double value(int row, double z) {
    double slope = slope(row, z);
    return slope * (z - target(row) - slope / 2);
  }

  @Override
  default double slope(int row, double z) {
    return Math.max(minSlope(row), Math.min(maxSlope(row), z - target(row)));
  }

  @Override
  default double curvature(int row, double z) {
    double residual = z - target(row);
    return residual >= minSlope(row) && residual <= maxSlope(row) ? 1 : 0;
  }

  @Override
  default double maxCurvature() {
    return 1;
  }
}
