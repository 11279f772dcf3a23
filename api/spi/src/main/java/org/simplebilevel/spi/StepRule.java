package org.simplebilevel.spi;

import java.util.OptionalDouble;

/**
 * Chooses the length t of the step {@code prox_{t g}(y - t gradient(y))}. It keeps no state: the
 * method remembers the last step for it, so one rule serves many runs. One that needs more of the
 * past overrides {@link #forRun}.
 */
@FunctionalInterface
@ComponentKind(name = "step", noun = "step rule")
public interface StepRule {
  /** Returns t: finite and above 0. */
  double length(State state);

  /**
   * Returns the rule that one run asks, once in each step and in order. By default that is this
   * one; a new object may keep sums, earlier values or a random generator.
   */
  default StepRule forRun() {
    return this;
  }

  /** Returns the one length that the rule always gives, which a method can check before a run. */
  default OptionalDouble fixedLength() {
    return OptionalDouble.empty();
  }

  /** Returns the rule that a number stands for. The method that takes it checks its range. */
  static StepRule fixed(double length) {
    return new FixedStep(length);
  }

  /**
   * What a rule may look at. The gradient is that of all smooth terms of the step, at this step's
   * weights. The arrays are valid only during the call, and must not be changed.
   */
  interface State {
    /** Returns n, counted from 1. */
    long iteration();

    /** Returns the length that the method takes by default. */
    double published();

    /** Returns the length of step n - 1; in step 1, the published one. */
    double lastLength();

    /** Returns the length of step n - 1 over that of step n - 2; 1 until both exist. */
    double lastGrowth();

    /** Returns y_n, from which the step starts. */
    double[] point();

    /** Returns the gradient at y_n. */
    double[] gradient();

    /** Returns {@code y_n - y_{n-1}}: zeros in step 1. */
    double[] move();

    /** Returns the gradient at y_n less that at y_{n-1}: zeros in step 1. */
    double[] gradientChange();

    /**
     * Tries a length, at the cost of a prox and a value. For the point z that it leads to, returns
     * the least c with {@code F(z) <= F(y) + gradient'(z - y) + c ‖z - y‖²/2}, where F is the
     * smooth part. That is 0 if z is y, and infinite if z is outside the domain of F.
     */
    double curvatureAt(double length);
  }
}
