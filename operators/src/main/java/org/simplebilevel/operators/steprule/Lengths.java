package org.simplebilevel.operators.steprule;

/** The limits that the step rules share. */
final class Lengths {
  /** Where a function is flat, nothing else bounds a step, in multiples of the published one. */
  static final double MOST = 1e6;

  /** Lets the step 1/L pass at the curvature L. */
  static final double SLACK = 1 + 1e-9;

  private Lengths() {}
}
