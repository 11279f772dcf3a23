package org.simplebilevel.experiments.internal.setting;

import org.simplebilevel.experiments.Setting;

/** What the value of a setting looks like. */
public enum Form {
  TEXT,
  SPEC,
  FILE,
  LIST,
  TRUTH,
  COUNT,
  POSITIVE;

  /** Returns the form that a setting takes. */
  public static Form of(Setting setting) {
    return switch (setting) {
      case LABEL, TARGET, HEADER, SEPARATOR, DECIMAL, COMMENTS -> TEXT;
      case PROBLEM, LOSS, PENALTY, OUTER, REFERENCE, ALGORITHM, STOP -> SPEC;
      case MATRIX, RHS, DATA, WEIGHTS, START -> FILE;
      case IGNORE, FEATURES, DUMMIES, MISSING, SKIP, THEN, METRICS -> LIST;
      case DROP_FIRST, DROP_MISSING, INTERCEPT, ASSESS, WARM_UP -> TRUTH;
      case REFERENCE_ITERATIONS, THREADS_PER_RUN, MAX_ITERATIONS -> COUNT;
      case TOLERANCE, MAX_SECONDS -> POSITIVE;
    };
  }

  /** Returns whether a setting is a list of specs, which is no grid. */
  public static boolean listsSpecs(Setting setting) {
    return setting == Setting.THEN || setting == Setting.METRICS;
  }
}
