package org.simplebilevel.testkit.junit;

import org.simplebilevel.spi.Metric;

/** Checks that a metric gives repeatable numbers, and leaves the run alone. */
public abstract class MetricContract extends Contract<Metric> {
  /** For subclasses. */
  protected MetricContract() {
    super(Metric.class);
  }
}
