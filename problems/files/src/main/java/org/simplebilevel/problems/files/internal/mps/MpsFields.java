package org.simplebilevel.problems.files.internal.mps;

import java.util.List;
import java.util.regex.Pattern;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;

/** The numbers of an MPS file, and the faults that any of its sections can have. */
final class MpsFields {
  /** Solvers write a bound of this size or more for no bound. */
  private static final double INFINITE = 1e20;

  private static final int LONGEST_NUMBER = 400;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eEdD][+-]?\\d+)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

  private MpsFields() {}

  static double coefficient(String field) {
    double value = number(field);
    if (!Double.isFinite(value)) {
      throw new InputException(
          "the coefficient " + Messages.quote(field) + " is not finite; the limit is 1.7e308");
    }
    return value;
  }

  static double bound(String field) {
    double value = number(field);
    return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
  }

  static InputException wrongCount(List<String> fields, String expected) {
    return new InputException(
        "expected " + expected + ", but found " + Messages.quote(String.join(" ", fields).strip()));
  }

  static InputException integer(String evidence) {
    return new InputException(
        evidence
            + ", and only continuous variables make a convex problem; to solve the relaxation,"
            + " remove the MARKER lines and write the bounds with LO and UP");
  }

  private static double number(String field) {
    if (field.length() <= LONGEST_NUMBER && NUMBER.matcher(field).matches()) {
      return Double.parseDouble(field.replace('d', 'e').replace('D', 'e'));
    }
    if (INFINITY.matcher(field).matches()) {
      return field.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw new InputException(
        Messages.quote(field) + " is not a number; write it like 1500, -0.25 or 1.5e3");
  }
}
