package org.simplebilevel.spi;

/** A run after its latest step. Values are computed when first asked for, at most once a step. */
public interface Progress {
  /** Returns the problem. Evaluations made through it are not counted as the algorithm's. */
  BilevelProblem problem();

  /** Returns the number of steps taken. */
  long iteration();

  /** Returns the time so far, with set-up but without listeners and the reference. */
  double seconds();

  /** Returns how many gradients of f the algorithm has used; m sampled rows of m count as one. */
  long gradientEvaluations();

  /** Returns how many proxes of g the algorithm has counted. */
  default long proxEvaluations() {
    return 0;
  }

  /** Returns how many linear minimizations the algorithm has counted. */
  default long linearMinimizations() {
    return 0;
  }

  /** Returns how many gradients of single terms of f the algorithm has used. */
  default long sampledRows() {
    return 0;
  }

  /** Returns the current point. The array is live: do not change it, and copy it to keep it. */
  double[] point();

  /** Returns f + g at the point. */
  double innerValue();

  /** Returns h at the point. */
  double outerValue();

  /** Returns what is known of the distance to the bilevel solution. */
  Accuracy accuracy();

  /**
   * Returns the point that gaps and distances are measured against. Unless the user gave one, the
   * first call solves the problem with the default algorithm.
   *
   * @throws InputException if no reference can be found
   */
  Reference reference();
}
