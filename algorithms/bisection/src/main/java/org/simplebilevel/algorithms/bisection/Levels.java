package org.simplebilevel.algorithms.bisection;

import org.simplebilevel.operators.method.Method;
import org.simplebilevel.operators.method.Run;
import org.simplebilevel.operators.oracle.PlainFista;
import org.simplebilevel.operators.step.Steps;

/**
 * Bisects on the level c of h. A level is accepted if some point reaches it while it fits as well
 * as the warm-up point, and the last such point is reported. A step is one step on the current
 * level.
 */
final class Levels implements Method.Step {
  static final String WARM_UP = "the FISTA steps on f + g that find x_f, at least 0";
  static final String STEPS = "the steps on each level, at least 1";
  static final String INNER_TOLERANCE = "eps_f, in the units of f; above 0";
  static final String OUTER_TOLERANCE = "eps_h, in the units of h; above 0";

  private final Run run;
  private final Search search;
  private final int stepsPerLevel;
  private final double precision;
  private final double[] best;
  private double lower;
  private double upper;
  private int taken;

  /** A method's way to look for a point on one level, from where the last search ended. */
  interface Search {
    void begin();

    void step(double level);

    boolean accepts(double level);

    double[] point();
  }

  /** Bisects from h at the search's point, which is x_f, down to a lower bound. */
  Levels(Run run, Search search, double lower, int stepsPerLevel, double precision) {
    this.run = run;
    this.search = search;
    this.stepsPerLevel = stepsPerLevel;
    this.precision = precision;
    this.lower = lower;
    best = run.report(search.point().clone());
    upper = run.problem().outerValue(best);
    if (upper == Double.POSITIVE_INFINITY) {
      throw run.refusal("an outer function that is finite at its warm-up point", "bi-fista");
    }
  }

  /** Returns x_f. */
  static double[] warmedUp(Run run, int steps) {
    if (run.problem().loss().lipschitz().isEmpty()) {
      run.requireConstants();
    }
    return new PlainFista(run.f(), run.g(), 1 / run.lipschitz(), run.iterate())
        .after(steps, run::isCancelled);
  }

  @Override
  public void take(long k) {
    if (isOpen()) {
      double level = middle();
      if (taken == 0) {
        search.begin();
      }
      search.step(level);
      taken = (taken + 1) % stepsPerLevel;
      if (taken == 0 && search.accepts(level)) {
        upper = level;
        Steps.copy(search.point(), best);
      } else if (taken == 0) {
        lower = level;
      }
    }
    if (!isOpen()) {
      run.finish("the bisection has closed in on a level of h, to its tolerance");
    }
  }

  private double middle() {
    return (lower + upper) / 2;
  }

  /** In large units, rounding closes the interval before the tolerance does. */
  private boolean isOpen() {
    return upper - lower > precision && middle() > lower && middle() < upper;
  }
}
