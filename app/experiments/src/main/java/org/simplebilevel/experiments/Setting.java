package org.simplebilevel.experiments;

import java.util.Locale;

/** What an experiment can say about a run. The keys are those of the flags and of the YAML file. */
public enum Setting {
  /** The name of a problem or an algorithm in tables and figures. It changes no number. */
  LABEL,
  /** The spec of a generated problem. */
  PROBLEM,
  /** The location of A, or the spec of a linear operator. */
  MATRIX,
  /** The location of b. */
  RHS,
  /** The location of A and b together. */
  DATA,
  /** The column of the data that holds b. */
  TARGET,
  /** The columns of the data to leave out, as a list. */
  IGNORE,
  /** The only columns of A, as a list. */
  FEATURES,
  /** The columns to code as dummies, as a list. */
  DUMMIES,
  /** Whether the first value of each column of dummies goes without a column. */
  DROP_FIRST,
  /** Whether rows with gaps are dropped. */
  DROP_MISSING,
  /** Further words and numbers that mark a gap, as a list. */
  MISSING,
  /** The line of the table's header, or {@code none}. */
  HEADER,
  /** The lines of the table to pass over, as a list. */
  SKIP,
  /** The table's separator. */
  SEPARATOR,
  /** The table's decimal mark. */
  DECIMAL,
  /** The marks that open a comment in the table, or {@code none}. */
  COMMENTS,
  /** Whether a column of ones is appended. */
  INTERCEPT,
  /** The column or the file that holds a weight for each row. */
  WEIGHTS,
  /** The spec of f. */
  LOSS,
  /** The spec of g. */
  PENALTY,
  /** The spec of h. */
  OUTER,
  /** The specs of the levels after h, as a list. */
  THEN,
  /**
   * What gaps and distances are measured against: an algorithm's spec, a file, {@code planted} or
   * {@code none}. By default it is the known solution, or else the default algorithm's.
   */
  REFERENCE,
  /** How many steps the reference's algorithm takes; by default it runs to the tolerance. */
  REFERENCE_ITERATIONS,
  /** Whether accuracy is measured against the true solution. */
  ASSESS,
  /** How many threads one run may use; by default 1. */
  THREADS_PER_RUN,
  /** Whether code runs untimed until it is compiled; by default it does. */
  WARM_UP,
  /** The spec of the algorithm. */
  ALGORITHM,
  /** The location of the first point. */
  START,
  /** The wanted relative distance to the bilevel solution. */
  TOLERANCE,
  /** The spec of the stopping rule. */
  STOP,
  /** The budget of steps. */
  MAX_ITERATIONS,
  /** The budget of time. */
  MAX_SECONDS,
  /** The specs of the metrics that are recorded along each run, as a list. */
  METRICS;

  /** Returns the key, such as {@code max-iterations}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
