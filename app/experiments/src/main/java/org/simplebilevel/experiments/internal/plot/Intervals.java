package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/**
 * Named intervals on one horizontal axis, each with a marked point. It is a figure's only panel.
 */
public record Intervals(String title, List<Row> rows) implements Panel {
  /** An end is infinite where there is no bound; an end or the point is NaN where it is unknown. */
  public record Row(String name, double lower, double upper, double point) {}
}
