package org.simplebilevel.operators.metric;

import java.util.Arrays;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.Require;

/** The number of entries that are not 0. */
@Component(
    name = "support",
    summary = "the number of entries that are not 0",
    examples = "support(threshold=0)")
public record SupportSize(
    @Param(orElse = "1e-6", doc = "entries up to this share of the largest count as 0; in [0, 1)")
        double threshold)
    implements Metric {
  /** Checks the range. */
  public SupportSize {
    Require.that(threshold >= 0 && threshold < 1, "threshold", threshold, "in [0, 1)");
  }

  @Override
  public double measure(Progress progress) {
    double negligible = threshold * Doubles.max(progress.point());
    return (double) Arrays.stream(progress.point()).filter(x -> Math.abs(x) > negligible).count();
  }
}
