package org.simplebilevel.experiments.internal.study;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * What the vertical axis of a plot shows.
 *
 * @param name as a figure's {@code y} gives it
 * @param isMetric whether a metric recorded it; else it follows from the trace
 */
public record Measure(String name, boolean isMetric) {
  public static final Measure INNER_GAP = new Measure("inner-gap", false);
  public static final Measure INNER_VALUE = new Measure("inner-value", false);
  public static final Measure OUTER_GAP = new Measure("outer-gap", false);
  public static final Measure OUTER_VALUE = new Measure("outer-value", false);
  public static final Measure DISTANCE = new Measure("distance", false);

  /** Those that every study has. */
  public static final List<Measure> BUILT_IN =
      List.of(INNER_GAP, INNER_VALUE, OUTER_GAP, OUTER_VALUE, DISTANCE);

  /** Returns the measure that a name stands for. A metric goes before one that is built in. */
  public static Measure named(String name, Collection<String> metrics) {
    Measure builtIn = new Measure(name, false);
    return metrics.contains(name) || !BUILT_IN.contains(builtIn)
        ? new Measure(name, true)
        : builtIn;
  }

  /** Returns its name in CSV files. */
  public String key() {
    return isMetric ? "metric." + name : name;
  }

  /** Returns the axis title. */
  public String caption() {
    return switch (key()) {
      case "inner-gap" -> "inner gap  φ(x) − φ*";
      case "inner-value" -> "inner value  φ(x)";
      case "outer-gap" -> "outer gap  |h(x) − h*|";
      case "outer-value" -> "outer value  h(x)";
      case "distance" -> "distance  ||x − x*|| / ||x*||";
      default -> name;
    };
  }

  /** Returns whether it is 0 at the reference, and so belongs on a log axis. */
  public boolean isGap() {
    return equals(INNER_GAP) || equals(OUTER_GAP) || equals(DISTANCE);
  }

  /** Returns what stands in for it on a problem that has no reference. */
  public Measure withoutReference() {
    return equals(INNER_GAP) ? INNER_VALUE : equals(OUTER_GAP) ? OUTER_VALUE : this;
  }

  /** Returns its value at each point of a run's trace. */
  public double[] along(StoredRun run, Trace trace) {
    double[] inner = trace.column(Trace.Column.INNER_VALUE);
    double[] outer = trace.column(Trace.Column.OUTER_VALUE);
    double leastInner = run.referenceValue("innerValue");
    double leastOuter = run.referenceValue("outerValue");
    return switch (key()) {
      case "inner-gap" -> Arrays.stream(inner).map(phi -> phi - leastInner).toArray();
      case "inner-value" -> inner;
      case "outer-gap" -> Arrays.stream(outer).map(h -> Math.abs(h - leastOuter)).toArray();
      case "outer-value" -> outer;
      case "distance" -> trace.column(Trace.Column.DISTANCE);
      default ->
          run.readings(name)
              .map(Readings::values)
              .orElseGet(() -> Arrays.stream(inner).map(any -> Double.NaN).toArray());
    };
  }
}
