package org.simplebilevel.experiments;

import java.util.Locale;

/** What the horizontal axis of a convergence plot counts. */
enum Cost {
  ITERATIONS("iterations", Trace.Column.ITERATIONS),
  GRADIENTS("gradient evaluations", Trace.Column.GRADIENTS),
  SECONDS("time (s)", Trace.Column.SECONDS);

  private final String caption;
  private final Trace.Column column;

  Cost(String caption, Trace.Column column) {
    this.caption = caption;
    this.column = column;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  String caption() {
    return caption;
  }

  double[] along(Trace trace) {
    return trace.column(column);
  }
}
