package org.simplebilevel.experiments.internal.study;

import java.util.Locale;

/** What the horizontal axis of a convergence plot counts. */
public enum Cost {
  ITERATIONS("iterations", Trace.Column.ITERATIONS),
  GRADIENTS("gradient evaluations", Trace.Column.GRADIENTS),
  SECONDS("time (s)", Trace.Column.SECONDS);

  private final String caption;
  private final Trace.Column column;

  Cost(String caption, Trace.Column column) {
    this.caption = caption;
    this.column = column;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String caption() {
    return caption;
  }

  public double[] along(Trace trace) {
    return trace.column(column);
  }
}
