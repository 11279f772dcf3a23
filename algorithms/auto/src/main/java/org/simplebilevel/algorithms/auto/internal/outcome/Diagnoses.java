package org.simplebilevel.algorithms.auto.internal.outcome;

import java.util.Locale;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;

/** What the methods can tell a user about a problem. */
public final class Diagnoses {
  public static final Diagnosis CANCELLED = new Diagnosis("cancelled", "the run was cancelled");

  public static final Diagnosis UNIQUE =
      new Diagnosis(
          "unique-inner-solution", "the inner problem has a unique solution, so h changes nothing");

  public static final Diagnosis SEVERAL_SOLUTIONS =
      new Diagnosis(
          "outer-not-strongly-convex",
          "h is not strongly convex, so there may be several bilevel solutions; the accuracy is"
              + " the distance to one of them");

  public static final Diagnosis NO_MINIMIZER =
      new Diagnosis(
          "no-minimizer",
          "the inner problem has no minimizer: the data are separable, wholly or in part, so the"
              + " loss falls for ever as x grows; add a penalty such as l1, or bounds");

  public static final Diagnosis OUTER_INFEASIBLE =
      new Diagnosis(
          "outer-infeasible",
          "no minimizer of the inner problem lies inside the domain of h; if its bounds"
              + " should restrict the fit, make them the penalty");

  public static final Diagnosis OUTER_UNBOUNDED =
      new Diagnosis(
          "outer-unbounded",
          "h falls for ever over the inner problem's minimizers, and has no minimum there; add"
              + " a strongly convex term to it");

  public static final Diagnosis OUT_OF_RANGE =
      new Diagnosis(
          "out-of-range",
          "the data reach beyond 1e-130 or 1e130, where their squares are lost; change the units");

  public static final Diagnosis VANISHING_CURVATURE =
      new Diagnosis(
          "tolerance-too-fine",
          "the loss is flat to rounding in a direction that changes Ax, so its minimizer cannot be"
              + " located; tighten the bounds or raise the penalty");

  public static final Diagnosis STILL_MOVING =
      new Diagnosis(
          "not-settled",
          "Newton's method did not settle; if the data are separable, the inner problem has no"
              + " minimizer and needs a penalty such as l1, or bounds");

  public static final Diagnosis INNER_INFEASIBLE =
      new Diagnosis(
          "inner-infeasible",
          "the inner problem has no feasible point: its constraints contradict each other; loosen or remove one");
  public static final Diagnosis INNER_UNBOUNDED =
      new Diagnosis(
          "inner-unbounded",
          "the inner problem has no lower bound: its objective falls for ever along a feasible direction; add bounds");
  public static final Diagnosis NO_LOWEST_POINT =
      new Diagnosis("no-minimizer", "so there are no minimizers for h to choose from");
  public static final Diagnosis NO_START =
      new Diagnosis(
          "not-settled",
          "no point was found at which the loss and its gradient are finite; give a start inside its domain");
  private static final String WAY_OUT =
      " If b is noisy, stop early instead, as in --algorithm ibig-sam --stop discrepancy(noise=N),"
          + " with N the norm of the noise";

  public static final Diagnosis TOO_SLOW =
      new Diagnosis(
          "ill-posed",
          "the problem is too ill-conditioned for first-order steps, and may be so ill-posed that"
              + " its exact solution is noise."
              + WAY_OUT);

  private Diagnoses() {}

  public static Diagnosis illPosed(double condition) {
    return new Diagnosis(
        "ill-posed",
        String.format(
                Locale.ROOT,
                "the problem is ill-posed: A has a condition number of about %.0e, so the exact"
                    + " solution is mostly the noise in b, amplified.",
                condition)
            + WAY_OUT);
  }

  public static Diagnosis toleranceTooFine(double tolerance, double attainable) {
    return new Diagnosis(
        "tolerance-too-fine",
        String.format(
            Locale.ROOT,
            "the tolerance %.0e is finer than the data allow: rounding errors in them move the"
                + " solution by a relative %.0e",
            tolerance,
            attainable));
  }

  public static Diagnosis unfinished(String stage) {
    return new Diagnosis(
        "not-settled", "the " + stage + " did not settle; the data may be too ill-conditioned");
  }

  /** Returns whether a route's note may stand beside a verdict. */
  public static boolean isRemark(Diagnosis note) {
    return !note.deniesSolution()
        && !note.equals(UNIQUE)
        && !note.equals(TOO_SLOW)
        && !note.code().equals(STILL_MOVING.code())
        && !note.equals(VANISHING_CURVATURE);
  }

  /** Returns whether a route's note explains why a run got no further. */
  public static boolean isObstacle(Diagnosis note) {
    return note.code().equals(TOO_SLOW.code())
        || note.equals(VANISHING_CURVATURE)
        || note.equals(NO_START);
  }

  /** Returns the note, as a mere suspicion if it would need a witness. */
  public static Diagnosis withoutWitness(Diagnosis note) {
    return note.deniesSolution() ? new Diagnosis(STILL_MOVING.code(), note.message()) : note;
  }

  public static Diagnosis manyMinimizers(int dimension, String moving) {
    return new Diagnosis(
        "many-inner-solutions",
        "the inner problem has many solutions, of which h chose one. They form a set of dimension "
            + dimension
            + ", over which these can move: "
            + moving
            + ". The command ranges shows how far");
  }

  /** Returns what a user calls an unknown. */
  public static String nameOf(BilevelProblem problem, int unknown) {
    return problem.names().isEmpty() ? "x" + (unknown + 1) : problem.names().get(unknown);
  }
}
