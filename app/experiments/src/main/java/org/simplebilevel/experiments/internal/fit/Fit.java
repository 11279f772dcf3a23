package org.simplebilevel.experiments.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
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
  private static final List<String> NO_SOLUTION =
      List.of(
          "inner-infeasible",
          "inner-unbounded",
          "outer-infeasible",
          "outer-unbounded",
          "no-minimizer");
  private static final int SHORTEST_SIGNAL = 16;
  private static final double SIGNAL_CORRELATION = 0.6;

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
        isSignal(result.solution()) || problem.planted().filter(Fit::isSignal).isPresent();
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
    return !result.status().isSuccess() && NO_SOLUTION.stream().anyMatch(this::says);
  }

  String name(int unknown) {
    return result.names().isEmpty() ? "x" + (unknown + 1) : result.names().get(unknown);
  }

  /** Returns whether neighbours resemble each other enough for a line to join them. */
  static boolean isSignal(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double together = 0;
    double alone = 0;
    for (int i = 0; i < values.length; i++) {
      together += i == 0 ? 0 : (values[i] - mean) * (values[i - 1] - mean);
      alone += (values[i] - mean) * (values[i] - mean);
    }
    return values.length >= SHORTEST_SIGNAL && together > SIGNAL_CORRELATION * alone;
  }
}
