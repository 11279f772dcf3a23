package org.simplebilevel.experiments.internal.plot;

import java.util.List;

/** A quantity for each of many names: its median as a dot, and its spread as a bar. */
public record Spreads(Quantity quantity, List<Row> rows) implements Panel {
  /** A median that is not finite stands for no result. */
  public record Row(Look look, double low, double median, double high) {}

  @Override
  public String title() {
    return quantity.label();
  }
}
