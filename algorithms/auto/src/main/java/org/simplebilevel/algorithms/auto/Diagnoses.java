package org.simplebilevel.algorithms.auto;

import java.util.Locale;
import org.simplebilevel.spi.Diagnosis;

/** What the methods can tell a user about a problem. */
final class Diagnoses {
  static final Diagnosis CANCELLED = new Diagnosis("cancelled", "the run was cancelled");

  static final Diagnosis UNIQUE =
      new Diagnosis(
          "unique-inner-solution", "the inner problem has a unique solution, so h changes nothing");

  static final Diagnosis SEVERAL_SOLUTIONS =
      new Diagnosis(
          "outer-not-strongly-convex",
          "h is not strongly convex, so there may be several bilevel solutions; the accuracy is"
              + " the distance to one of them");

  static final Diagnosis NO_MINIMIZER =
      new Diagnosis(
          "no-minimizer",
          "the inner problem has no minimizer: the data are separable, wholly or in part, so the"
              + " loss falls for ever as x grows; add a penalty such as l1, or bounds");

  static final Diagnosis OUTER_INFEASIBLE =
      new Diagnosis(
          "outer-infeasible",
          "no minimizer of the inner problem was found inside the domain of h; if its bounds"
              + " should restrict the fit, make them the penalty");

  static final Diagnosis OUTER_UNBOUNDED =
      new Diagnosis(
          "outer-unbounded",
          "h kept falling over the inner problem's minimizers, and may have no minimum there; add"
              + " a strongly convex term to it");

  static final Diagnosis OUT_OF_RANGE =
      new Diagnosis(
          "out-of-range",
          "the data reach beyond 1e-130 or 1e130, where their squares are lost; change the units");

  static final Diagnosis VANISHING_CURVATURE =
      new Diagnosis(
          "tolerance-too-fine",
          "the loss is flat to rounding in a direction that changes Ax, so its minimizer cannot be"
              + " located; tighten the bounds or raise the penalty");

  static final Diagnosis STILL_MOVING =
      new Diagnosis(
          "not-settled",
          "Newton's method did not settle; if the data are separable, the inner problem has no"
              + " minimizer and needs a penalty such as l1, or bounds");

  private static final String WAY_OUT =
      " If b is noisy, stop early instead, as in --algorithm ibig-sam --stop discrepancy(noise=N),"
          + " with N the norm of the noise";

  static final Diagnosis TOO_SLOW =
      new Diagnosis(
          "ill-posed",
          "the problem is too ill-conditioned for first-order steps, and may be so ill-posed that"
              + " its exact solution is noise."
              + WAY_OUT);

  private Diagnoses() {}

  static Diagnosis illPosed(double condition) {
    return new Diagnosis(
        "ill-posed",
        String.format(
                Locale.ROOT,
                "the problem is ill-posed: A has a condition number of about %.0e, so the exact"
                    + " solution is mostly the noise in b, amplified.",
                condition)
            + WAY_OUT);
  }

  static Diagnosis toleranceTooFine(double tolerance, double attainable) {
    return new Diagnosis(
        "tolerance-too-fine",
        String.format(
            Locale.ROOT,
            "the tolerance %.0e is finer than the data allow: rounding errors in them move the"
                + " solution by a relative %.0e",
            tolerance,
            attainable));
  }

  static Diagnosis unfinished(String stage) {
    return new Diagnosis(
        "not-settled", "the " + stage + " did not settle; the data may be too ill-conditioned");
  }
}
