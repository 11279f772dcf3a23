package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/**
 * A quantity over a grid, in colours that are lighter where it is better.
 *
 * @param values row by row, from the top; one that is not finite leaves its cell empty
 * @param marksBest whether the best cell gets a frame
 */
public record HeatMap(
    String title, Side across, Side down, Quantity quantity, List<Double> values, boolean marksBest)
    implements Panel {
  /** The heading of the columns or the rows, and their names. */
  public record Side(String label, List<String> names) {}

  /** Returns whether it needs the width of a page. */
  public boolean isWide() {
    return across.names().size() > 6 || HeatMapPainter.widest(down) > 52;
  }
}
