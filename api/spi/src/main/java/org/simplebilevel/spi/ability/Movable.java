package org.simplebilevel.spi.ability;

/** An iteration that can go on from another point, as a restart or an extrapolation needs. */
public interface Movable {
  /**
   * Returns the point that the next step starts from. It need not be the reported point, and has
   * further entries if the method has further unknowns. Callers neither change nor keep it.
   */
  double[] iterate();

  /**
   * Makes a copy of x the iterate, and forgets momentum and averages. The count of steps goes on,
   * and so do the schedules. A method that must stay in a set projects x on it, and one that must
   * stay in the interior keeps its iterate if x is not there. The reported point is valid again
   * after the next step.
   *
   * @param x as long as the iterate, and may be the iterate itself
   */
  void moveTo(double[] x);
}
