package org.simplebilevel.experiments.internal.fit;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.simplebilevel.experiments.internal.plot.Signals;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Diagnosis;

/**
 * A finished solve.
 *
 * @param imageWidth present if x is an image, stored row by row
 * @param shown takes the absolute paths out of a spec or a message
 */
public record Fit(
    BilevelProblem problem, Result result, OptionalInt imageWidth, UnaryOperator<String> shown) {
  static final String UNIQUE = "unique-inner-solution";
  static final String MANY = "many-inner-solutions";

  /** What the unknowns are, and so how they are drawn. */
  enum Shape {
    COEFFICIENTS,
    SIGNAL,
    IMAGE
  }

  Shape shape() {
    if (imageWidth.isPresent()) {
      return Shape.IMAGE;
    }
    boolean ordered =
        Signals.isSignal(result.solution())
            || problem.planted().filter(Signals::isSignal).isPresent();
    return ordered && result.names().isEmpty() ? Shape.SIGNAL : Shape.COEFFICIENTS;
  }

  boolean says(String code) {
    return message(code).isPresent();
  }

  Optional<String> message(String code) {
    return result.diagnoses().stream()
        .filter(diagnosis -> diagnosis.code().equals(code))
        .map(Diagnosis::message)
        .findFirst();
  }

  boolean hasNoSolution() {
    return !result.status().isSuccess()
        && result.diagnoses().stream().anyMatch(Diagnosis::deniesSolution);
  }

  String name(int unknown) {
    return result.names().isEmpty() ? "x" + (unknown + 1) : result.names().get(unknown);
  }
}
