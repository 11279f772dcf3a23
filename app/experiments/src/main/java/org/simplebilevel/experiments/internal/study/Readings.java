package org.simplebilevel.experiments.internal.study;

import org.simplebilevel.experiments.internal.io.Fields;

/** What one metric read at the points of a run's {@link Trace}. */
public final class Readings {
  private final Fields fields;

  Readings(Fields fields) {
    this.fields = fields;
    // Damage is found now, while the run can be redone.
    name();
    isHigherBetter();
    values();
    fault();
  }

  /**
   * Describes the readings of a metric.
   *
   * @param fault why it stopped giving values; else empty
   */
  public static Readings of(String name, boolean higherIsBetter, double[] values, String fault) {
    return new Readings(
        new Fields()
            .put("name", name)
            .put("better", higherIsBetter ? "higher" : "lower")
            .put("values", values)
            .put("fault", fault));
  }

  public String name() {
    return fields.text("name");
  }

  public boolean isHigherBetter() {
    return fields.text("better").equals("higher");
  }

  double[] values() {
    return fields.numbers("values");
  }

  String fault() {
    return fields.text("fault");
  }

  Fields toFields() {
    return fields;
  }
}
