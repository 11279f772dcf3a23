package org.simplebilevel.experiments.internal.study;

import java.util.Arrays;
import java.util.Locale;

/** What the vertical axis of a convergence plot shows. */
public enum Measure {
  INNER_GAP,
  OUTER_VALUE,
  DISTANCE;

  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the axis title. Without a reference, the inner value stands in for the gap. */
  public String caption(boolean hasReference) {
    return switch (this) {
      case INNER_GAP -> hasReference ? "inner gap  φ(x) − φ*" : "inner value  φ(x)";
      case OUTER_VALUE -> "outer value  h(x)";
      case DISTANCE -> "distance  ||x − x*|| / ||x*||";
    };
  }

  public double[] along(StoredRun run, Trace trace, boolean hasReference) {
    double least = hasReference ? run.referenceValue("innerValue") : 0;
    return switch (this) {
      case INNER_GAP ->
          Arrays.stream(trace.column(Trace.Column.INNER_VALUE)).map(phi -> phi - least).toArray();
      case OUTER_VALUE -> trace.column(Trace.Column.OUTER_VALUE);
      case DISTANCE -> trace.column(Trace.Column.DISTANCE);
    };
  }
}
