package org.simplebilevel.experiments.internal.figure;

import java.util.List;
import java.util.stream.DoubleStream;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.study.Quantiles;

/** The 10th, 50th and 90th percentile of some numbers; NaN if there are none. */
record Spread(double low, double median, double high) {
  static final Spread NONE = of(DoubleStream.empty());

  static Spread of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return new Spread(
        Quantiles.of(sorted, Quantiles.LOW),
        Quantiles.of(sorted, Quantiles.MEDIAN),
        Quantiles.of(sorted, Quantiles.HIGH));
  }

  /** Returns the line through some medians, with the band around it. */
  static Curve curve(String label, int series, double[] x, List<Spread> spreads) {
    return new Curve(
        label,
        series,
        x,
        spreads.stream().mapToDouble(Spread::median).toArray(),
        spreads.stream().mapToDouble(Spread::low).toArray(),
        spreads.stream().mapToDouble(Spread::high).toArray());
  }
}
