package org.simplebilevel.operators.step;

import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.StepRule;

/** Arithmetic that many steps share. An output may be one of the inputs. */
public final class Steps {
  private Steps() {}

  /** Writes {@code a x + b y}. */
  public static void combine(double a, double[] x, double b, double[] y, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = a * x[i] + b * y[i];
    }
  }

  /** Writes {@code a x}. */
  public static void scale(double a, double[] x, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = a * x[i];
    }
  }

  /** Writes {@code x + theta (x - previous)}. */
  public static void extrapolate(double[] x, double theta, double[] previous, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = x[i] + theta * (x[i] - previous[i]);
    }
  }

  /** Fills the result from the first entries of x. */
  public static void copy(double[] x, double[] result) {
    System.arraycopy(x, 0, result, 0, result.length);
  }

  /**
   * Returns what a schedule or a rule gave for step n.
   *
   * @throws InputException if it is negative or not finite
   */
  public static double checkedTerm(String name, long n, double value) {
    return value >= 0 && value < Double.POSITIVE_INFINITY
        ? value
        : Require.nonnegative(name + " at n = " + n, value);
  }

  /** Returns a step that is a number, or absent, as a rule. */
  public static Optional<StepRule> asRule(OptionalDouble length) {
    return length.isPresent()
        ? Optional.of(StepRule.fixed(length.getAsDouble()))
        : Optional.empty();
  }
}
