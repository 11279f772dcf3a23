package org.simplebilevel.algorithms.continuation;

import org.simplebilevel.operators.step.Fista;
import org.simplebilevel.operators.step.Steps;
import org.simplebilevel.spi.Vectors;

/**
 * Puts an extrapolated limit to the test. A path can look finished and still turn at a smaller
 * weight, so the predictions are checked at weights that fall quickly, and last on f + g alone,
 * which is solved until only rounding is left.
 */
final class Trial {
  private static final double RATIO = 1.0 / 16;

  /** A weight that pulls less than this in a step, relative to the point, is lost to rounding. */
  private static final double FAINTEST = 1e-14;

  private final RegularizationPath path;
  private final Fista fista;
  private final double weight;
  private final double modulus;
  private final double allowed;
  private final double precision;
  private final double[] predicted;
  private final double[] start;
  private final long mostSteps;
  private double share = 1;
  private double deviation;

  /** The state of a trial. */
  enum Verdict {
    OPEN,
    PASSED,
    FAILED
  }

  /**
   * Starts below the path's latest weight.
   *
   * @param modulus the strong convexity at that weight
   * @param allowed how far a minimizer may be from its prediction
   * @param precision how closely each minimizer is found
   * @param steps the most steps at each weight
   */
  Trial(
      RegularizationPath path,
      Fista fista,
      double weight,
      double modulus,
      double allowed,
      double precision,
      long steps) {
    this.path = path;
    this.fista = fista;
    this.weight = weight;
    this.modulus = modulus;
    this.allowed = allowed;
    this.precision = precision;
    mostSteps = steps;
    predicted = fista.point().clone();
    start = new double[predicted.length];
    descend();
  }

  Verdict step() {
    fista.step();
    double distance = Vectors.distance(fista.point(), predicted);
    if (fista.isLost() || distance > allowed || fista.count() > mostSteps) {
      return Verdict.FAILED;
    }
    if (fista.isExhausted() || (share > 0 && fista.errorBound(share * modulus) <= precision)) {
      deviation = Math.max(deviation, distance);
      if (share == 0) {
        return Verdict.PASSED;
      }
      descend();
    }
    return Verdict.OPEN;
  }

  /** Returns the greatest distance of a minimizer from its prediction. */
  double deviation() {
    return deviation;
  }

  private void descend() {
    // Past a kink the path may be far steeper than before, so every weight that counts is tried.
    share =
        share * modulus * fista.stepSize() > FAINTEST && share > FAINTEST * FAINTEST
            ? share * RATIO
            : 0;
    Steps.combine(1, fista.point(), -1, predicted, start);
    path.predict(share, predicted);
    Steps.combine(1, start, 1, predicted, start);
    fista.restart(start, share * weight);
  }
}
