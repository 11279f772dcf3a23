package org.simplebilevel.problems.files.internal.mps;

import java.util.List;
import java.util.Optional;
import org.simplebilevel.spi.SparseMatrix;

/**
 * Minimize {@code constant + costs'x + x'Qx/2} with x and {@code matrix x} within their bounds.
 *
 * @param negated whether the file maximizes, so that this is minus its objective
 */
public record Program(
    List<String> names,
    boolean negated,
    double constant,
    List<Double> costs,
    Optional<SparseMatrix> hessian,
    List<Interval> bounds,
    SparseMatrix matrix,
    List<Interval> rowBounds) {

  /** Returns what a user is told of it. */
  public List<String> notes() {
    return List.of(
        rowBounds.size() + " by " + names.size(),
        "objective: "
            + (hessian.isPresent() ? "quadratic" : "linear")
            + (negated ? ", maximized, so the inner value is its negative" : ", minimized"),
        "format: mps");
  }

  /** The ends may be infinite, and the lower is at most the upper. */
  public record Interval(double lower, double upper) {}
}
