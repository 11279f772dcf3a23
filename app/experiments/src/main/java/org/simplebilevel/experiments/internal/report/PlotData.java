package org.simplebilevel.experiments.internal.report;

import java.util.Arrays;
import java.util.Locale;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Plot;

/**
 * A plot as the report's script takes it. A log axis gets logarithms, and a mark for what has none.
 */
final class PlotData {
  private static final double STEPS_ACROSS = 1e5;
  private static final double NOT_POSITIVE = -1000;

  private PlotData() {}

  static Fields of(Plot plot) {
    return new Fields()
        .put("style", plot.style().name().toLowerCase(Locale.ROOT))
        .put("title", plot.title())
        .put("xLabel", plot.xLabel())
        .put("xLog", plot.xLog())
        .put("yLabel", plot.yLabel())
        .put("yLog", plot.yLog())
        .put("curves", plot.curves().stream().map(curve -> of(curve, plot)).toList());
  }

  private static Fields of(Curve curve, Plot plot) {
    Fields fields =
        new Fields()
            .put("label", curve.label)
            .put("series", curve.series)
            .put("x", positions(curve.x, plot.xLog()))
            .put("y", positions(curve.y, plot.yLog()));
    return curve.hasBand()
        ? fields
            .put("low", positions(curve.low, plot.yLog()))
            .put("high", positions(curve.high, plot.yLog()))
        : fields;
  }

  /** Rounds far below what a screen shows, which makes the report a third of the size. */
  private static double[] positions(double[] values, boolean log) {
    double[] exact = Arrays.stream(values).map(value -> log ? Math.log10(value) : value).toArray();
    double[] finite = Arrays.stream(exact).filter(Double::isFinite).sorted().toArray();
    double span = finite.length == 0 ? 0 : finite[finite.length - 1] - finite[0];
    double digits = Math.ceil(Math.log10(STEPS_ACROSS / (log ? Math.min(span, 1) : span)));
    double scale = Math.pow(10, digits);
    for (int i = 0; i < exact.length; i++) {
      if (log && values[i] <= 0) {
        exact[i] = NOT_POSITIVE;
      } else if (digits >= 0 && digits <= 15) {
        exact[i] = Math.rint(exact[i] * scale) / scale;
      }
    }
    return exact;
  }
}
