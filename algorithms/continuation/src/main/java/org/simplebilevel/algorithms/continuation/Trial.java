package org.simplebilevel.algorithms.continuation;

import org.simplebilevel.operators.step.Fista;
import org.simplebilevel.spi.Vectors;

/**
 * Puts an extrapolated limit to the test. A path can look finished and still turn at a smaller
 * weight, so the predictions are checked at weights that fall quickly, and last on f + g alone,
 * which is solved until only rounding is left.
 */
final class Trial {
  private static final double RATIO = 1.0 / 16;

  private final RegularizationPath path;
  private final Fista fista;
  private final double weight;
  private final double modulus;
  private final double allowed;
  private final double[] predicted;
  private long stepsLeft;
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
   */
  Trial(
      RegularizationPath path,
      Fista fista,
      double weight,
      double modulus,
      double allowed,
      long steps) {
    this.path = path;
    this.fista = fista;
    this.weight = weight;
    this.modulus = modulus;
    this.allowed = allowed;
    stepsLeft = steps;
    predicted = new double[path.limit().length];
    descend();
  }

  Verdict step() {
    fista.step();
    double distance = Vectors.distance(fista.point(), predicted);
    if (fista.isLost() || distance > allowed || --stepsLeft < 0) {
      return Verdict.FAILED;
    }
    if (fista.isExhausted() || (share > 0 && fista.errorBound(share * modulus) <= allowed)) {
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
    share = share * path.remaining() > allowed ? share * RATIO : 0;
    path.predict(share, predicted);
    fista.restart(predicted, share * weight);
  }
}
