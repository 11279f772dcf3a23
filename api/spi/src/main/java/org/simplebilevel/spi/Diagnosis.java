package org.simplebilevel.spi;

/**
 * Something that the user should know about the problem or the answer.
 *
 * @param code a stable word for scripts, such as {@code no-minimizer}
 * @param message what was found and what to do about it
 */
public record Diagnosis(String code, String message) {
  /** Returns whether it claims that some level has no minimizer, and so the problem no solution. */
  public boolean deniesSolution() {
    return switch (code) {
      case "inner-infeasible",
          "inner-unbounded",
          "no-minimizer",
          "outer-infeasible",
          "outer-unbounded" ->
          true;
      default -> false;
    };
  }
}
