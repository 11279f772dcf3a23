package org.simplebilevel.experiments.internal.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.plot.Signals;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.Vectors;

/** Sets what the solution predicts against the data, in words and in a chart. */
final class DataFit {
  private static final Set<String> CLASSIFIERS =
      Set.of("logistic", "hinge", "hinge-loss", "squared-hinge");
  private static final double ROUNDING = 1e-10;
  private static final int BINS = 30;

  private final Fit fit;
  private final Html html;
  private final double[] observed;
  private final double[] product;
  private final double least;

  DataFit(Fit fit, Observations data, Html html) {
    this.fit = fit;
    this.html = html;
    observed = data.targets();
    least = Arrays.stream(observed).map(Math::abs).filter(size -> size > 0).min().orElse(1);
    product = new double[observed.length];
    data.operator().apply(fit.result().solution(), product);
  }

  /** It is exactly 0 for equal values. */
  static double standardDeviation(double[] values) {
    double first = values[0];
    double mean = Arrays.stream(values).map(value -> value - first).average().orElse(0);
    return rootMeanSquare(Arrays.stream(values).map(value -> value - first - mean).toArray());
  }

  private static double rootMeanSquare(double[] values) {
    return Vectors.norm(values) / Math.sqrt(values.length);
  }

  void write() {
    String spec = fit.result().specs().getOrDefault("loss", "");
    String loss = spec.split("\\(", -1)[0];
    html.element("h2", "The fit against the data");
    if (CLASSIFIERS.contains(loss)) {
      classes();
    } else if (loss.equals("poisson") && !spec.contains("identity")) {
      numbers("exp(Ax)", Arrays.stream(product).map(Math::exp).toArray());
    } else {
      numbers("Ax", product);
    }
    if (fit.result().specs().containsKey("weights")) {
      html.element("p", "help", "Here every row counts the same, whatever its weight.");
    }
  }

  private void numbers(String formula, double[] fitted) {
    double[] residuals = new double[observed.length];
    Arrays.setAll(residuals, i -> observed[i] - fitted[i]);
    double misfit = rootMeanSquare(residuals);
    int worst = Coefficients.largestFirst(residuals, 1).get(0);
    boolean exact = IntStream.range(0, observed.length).allMatch(i -> isRounding(residuals, i));
    String rows = Words.count(observed.length, "row", "rows");
    html.element(
        "p",
        exact
            ? "The fit is exact, to rounding, in the " + rows + "."
            : String.format(
                Locale.ROOT,
                "Over the %s, the residuals b − %s have a root mean square of %s, where b has a"
                    + " standard deviation of %s. The largest is %s, in row %,d.",
                rows,
                formula,
                Words.number(misfit, 3),
                Words.number(standardDeviation(observed), 3),
                Words.number(residuals[worst], 3),
                worst + 1));
    html.raw("<div class=\"panels\">");
    double[] places = Chart.places(observed.length);
    if (fit.shape() == Fit.Shape.SIGNAL && Signals.isSignal(observed)) {
      new Chart("The data and the fit", "row")
          .add("data b", Chart.Mark.DOTS, Chart.Ink.OTHER, places, observed)
          .add("fit " + formula, Chart.Mark.LINE, Chart.Ink.OWN, places, fitted)
          .write(html);
    } else {
      DoubleSummaryStatistics span = Arrays.stream(observed).summaryStatistics();
      double[] ends = {span.getMin(), span.getMax()};
      new Chart("Fit " + formula, "data b")
          .add("a perfect fit", Chart.Mark.LINE, Chart.Ink.BACKDROP, ends, ends)
          .add("rows", Chart.Mark.DOTS, Chart.Ink.OWN, observed, fitted)
          .write(html);
    }
    if (!exact) {
      new Chart("Residual b − " + formula, "row")
          .add("", Chart.Mark.DOTS, Chart.Ink.OWN, places, residuals)
          .write(html);
    }
    html.raw("</div>");
  }

  /** Judges a row by its own size, so that one huge row hides no misfit in the others. */
  private boolean isRounding(double[] residuals, int row) {
    return Math.abs(residuals[row])
        <= ROUNDING * (observed[row] == 0 ? least : Math.abs(observed[row]));
  }

  private void classes() {
    DoubleSummaryStatistics labels = Arrays.stream(observed).summaryStatistics();
    double positive = labels.getMin() == labels.getMax() ? 1 : labels.getMax();
    long right =
        IntStream.range(0, observed.length)
            .filter(i -> observed[i] == positive ? product[i] > 0 : product[i] < 0)
            .count();
    html.element(
        "p",
        String.format(
            Locale.ROOT,
            "A score Ax above 0 predicts class %s. That is right in %,d of the %s that were"
                + " fitted (%s%%).",
            Words.number(positive, Coefficients.DIGITS),
            right,
            Words.count(observed.length, "row", "rows"),
            Words.number(Math.floor(1000.0 * right / observed.length) / 10, 4)));
    Chart chart = new Chart("Rows with each score", "score Ax");
    double reach = Arrays.stream(product).map(Math::abs).max().orElse(0);
    for (double label : DoubleStream.of(labels.getMin(), labels.getMax()).distinct().toArray()) {
      addHistogram(chart, label, label == positive, reach == 0 ? 1 : reach);
    }
    chart.write(html);
  }

  /** The bins meet at 0, so none holds both predictions. */
  private void addHistogram(Chart chart, double label, boolean positive, double reach) {
    double[] counts = new double[BINS];
    for (int i = 0; i < observed.length; i++) {
      if (observed[i] == label) {
        counts[Math.min(BINS - 1, (int) ((product[i] / reach + 1) / 2 * BINS))]++;
      }
    }
    double[] edges = new double[2 * BINS];
    double[] heights = new double[2 * BINS];
    for (int k = 0; k < edges.length; k++) {
      int edge = (k + 1) / 2;
      edges[k] = reach * (2.0 * edge / BINS - 1);
      heights[k] = counts[k / 2];
    }
    String name = "class " + Words.number(label, Coefficients.DIGITS);
    chart.add(name, Chart.Mark.LINE, positive ? Chart.Ink.OWN : Chart.Ink.OTHER, edges, heights);
  }
}
