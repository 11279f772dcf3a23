package org.simplebilevel.spi;

/**
 * A number that a study records along each run, and plots. It is built afresh for each run and
 * asked at some steps only. Its time and its evaluations are not charged to the algorithm.
 */
@FunctionalInterface
@ComponentKind(name = "metric")
public interface Metric {
  /**
   * Returns the number at the run's current point, or NaN where it has none.
   *
   * @throws InputException if the metric does not suit the problem
   */
  double measure(Progress progress);

  /** Returns whether a larger number is the better one. */
  default boolean isHigherBetter() {
    return false;
  }
}
