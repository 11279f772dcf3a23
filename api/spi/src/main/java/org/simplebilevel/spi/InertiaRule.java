package org.simplebilevel.spi;

/** Chooses theta_n in the extrapolation {@code y = x_n + theta_n (x_n - x_{n-1})}. */
@FunctionalInterface
@ComponentKind(name = "inertia", noun = "inertia rule")
public interface InertiaRule {
  /** Returns theta_n: finite and at least 0. */
  double theta(State state);

  /** What a rule may look at. It is valid only during the call. */
  interface State {
    /** Returns n, counted from 1. */
    long iteration();

    /** Returns the length of the last move, {@code ‖x_n - x_{n-1}‖}. */
    double moveLength();

    /** Returns the weight that this iteration gives the outer function: alpha_n in iBiG-SAM. */
    double outerWeight();

    /** Returns the theta_n that the algorithm takes as published. */
    double published();
  }
}
