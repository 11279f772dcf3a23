package org.simplebilevel.runtime.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.Vectors;

/**
 * The outcome of a search for the bilevel solution, to measure other points against.
 *
 * @param reference the point at which the search ended
 * @param status {@code CONVERGED} if the point is as accurate as was asked, or else how it ended
 * @param reason why it ended
 * @param diagnoses what the search found out about the problem
 */
public record TrueSolution(
    Reference reference, Status status, String reason, List<Diagnosis> diagnoses) {
  /** A reference is sought this much more accurately than the points that it measures. */
  private static final double MARGIN = 0.01;

  /** A point that may be farther from the solution measures nothing. */
  private static final double ROUGHEST = 1e-3;

  /** Returns the problem's known solution, or else what {@link #solve} finds. */
  public static TrueSolution find(Solver solver, double tolerance) {
    return known(solver.problem()).orElseGet(() -> solve(solver, tolerance));
  }

  /** Returns the solution, if the problem states it. */
  public static Optional<TrueSolution> known(BilevelProblem problem) {
    Accuracy exact = new Accuracy(0, Accuracy.Basis.OPTIMALITY_CONDITIONS);
    return problem
        .knownSolution()
        .map(
            x ->
                new TrueSolution(
                    new Reference(problem, x, exact), Status.CONVERGED, "known", List.of()));
  }

  /** Runs the solver for a reference that can measure to this tolerance. */
  public static TrueSolution solve(Solver solver, double tolerance) {
    Result result = solver.tolerance(toleranceFor(tolerance)).solve();
    boolean confirmed =
        result.status() != Status.INTERRUPTED && result.accuracy().isWithin(result.tolerance());
    return new TrueSolution(
        new Reference(solver.problem(), result.solution(), result.accuracy()),
        confirmed ? Status.CONVERGED : result.status(),
        result.reason(),
        result.diagnoses());
  }

  /** Returns the accuracy that a reference needs to measure to this tolerance. */
  public static double toleranceFor(double tolerance) {
    return Math.min(tolerance, ROUGHEST) * MARGIN;
  }

  /** Returns how far x can be from the solution, given the reference's own error. */
  public static Accuracy accuracyOf(double[] x, Reference reference, double referenceNorm) {
    Accuracy own = reference.accuracy();
    if (own.basis() == Accuracy.Basis.UNKNOWN) {
      return Accuracy.UNKNOWN;
    }
    double distance = reference.distanceFrom(x) / (referenceNorm == 0 ? 1 : referenceNorm);
    // The reference may be longer than the solution, which would shrink the relative distance.
    return new Accuracy(distance * (1 + own.value()) + own.value(), own.basis());
  }

  /** Returns how far x can be from the solution: unknown unless the reference is usable. */
  public Accuracy accuracyOf(double[] x) {
    return isUsable()
        ? accuracyOf(x, reference, Vectors.norm(reference.point()))
        : Accuracy.UNKNOWN;
  }

  /** Returns whether the point is shown to be near enough to the solution to measure against. */
  public boolean isUsable() {
    return reference.accuracy().isWithin(ROUGHEST);
  }

  /** Returns the warning that goes with a search that did not converge. */
  public Optional<Diagnosis> doubt() {
    if (status == Status.CONVERGED) {
      return Optional.empty();
    } else if (!isUsable()) {
      return Optional.of(
          new Diagnosis(
              "no-reference",
              "there is no reference to measure against, because the true solution was not found: "
                  + reason));
    }
    return Optional.of(
        new Diagnosis(
            "rough-reference",
            String.format(
                Locale.ROOT,
                "the search for the true solution did not converge (%s), so the reference may itself"
                    + " be %.1e from it; an assessed accuracy includes that",
                reason,
                reference.accuracy().value())));
  }
}
