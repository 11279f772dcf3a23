package org.simplebilevel.experiments.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Look;
import org.simplebilevel.experiments.internal.plot.Plot;

/** A plot as the report's script takes it. */
final class PlotData {
  private static final int FEWEST_DIGITS = 5;
  private static final int MOST_DIGITS = 17;

  private PlotData() {}

  static Fields of(Plot plot) {
    return new Fields()
        .put("style", plot.style().name().toLowerCase(Locale.ROOT))
        .put("title", plot.title())
        .put("xLabel", plot.xLabel())
        .put("xLog", plot.xLog())
        .put("yLabel", plot.yLabel())
        .put("yLog", plot.yLog())
        .put("curves", plot.curves().stream().map(PlotData::of).toList());
  }

  static Fields of(Look look) {
    return new Fields()
        .put("label", look.fullName())
        .put("colour", look.pen().colour())
        .put("dashes", look.pen().dashes());
  }

  private static Fields of(Curve curve) {
    Fields fields =
        of(curve.look)
            .put("family", curve.look.family())
            .put("name", curve.look.name())
            .put("role", curve.look.role().name().toLowerCase(Locale.ROOT))
            .put("series", curve.series)
            .put("x", rounded(curve.x))
            .put("y", rounded(curve.y));
    return curve.hasBand()
        ? fields.put("low", rounded(curve.low)).put("high", rounded(curve.high))
        : fields;
  }

  /** Keeps far more digits than either kind of axis shows, which halves the size of the report. */
  private static double[] rounded(double[] values) {
    double[] finite = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (finite.length == 0) {
      return values;
    }
    double narrowness = Math.abs(finite[0]) / (finite[finite.length - 1] - finite[0]);
    double more = narrowness > 1 ? Math.ceil(Math.log10(narrowness)) : 0;
    MathContext digits = new MathContext((int) Math.min(MOST_DIGITS, FEWEST_DIGITS + more));
    return Arrays.stream(values)
        .map(value -> Double.isFinite(value) ? new BigDecimal(value, digits).doubleValue() : value)
        .toArray();
  }
}
