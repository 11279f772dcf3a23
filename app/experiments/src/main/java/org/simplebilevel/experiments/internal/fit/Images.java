package org.simplebilevel.experiments.internal.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.simplebilevel.experiments.internal.plot.Image;
import org.simplebilevel.experiments.internal.study.Picture;
import org.simplebilevel.spi.Observations;

/** Shows an image beside the input that it came from, and beside the planted one. */
final class Images {
  private static final int LONGEST_SIDE = 512;

  private final Fit fit;
  private final Html html;
  private final int width;

  Images(Fit fit, Html html) {
    this.fit = fit;
    this.html = html;
    this.width = fit.imageWidth().orElseThrow();
  }

  void write() {
    double[] x = fit.result().solution();
    Optional<double[]> planted = fit.problem().planted();
    // Shared shades make equal values look equal.
    DoubleSummaryStatistics shades = shadesOf(planted.orElse(x));
    html.raw("<div class=\"images\">");
    fit.problem().observations().ifPresent(data -> input(data, x.length));
    image("Found", x, shades);
    planted.ifPresent(truth -> image("Planted in the data", truth, shades));
    html.raw("</div>");
  }

  private void input(Observations data, int pixels) {
    double[] b = data.targets();
    if (b.length == pixels) {
      image("Input b", b, shadesOf(b));
    } else {
      double[] spread = new double[pixels];
      data.operator().applyTransposed(b, spread);
      image("Input, spread over the pixels: A′b", spread, shadesOf(spread));
    }
  }

  private void image(String title, double[] values, DoubleSummaryStatistics shades) {
    int block = (Math.max(width, values.length / width) - 1) / LONGEST_SIDE + 1;
    Image image =
        Image.of(
            title,
            Picture.means(values, width, block),
            (width + block - 1) / block,
            shades.getMin(),
            shades.getMax());
    html.raw("<figure><img alt=\"" + title + "\" src=\"" + image.dataUrl() + "\"><figcaption>");
    html.element("b", title);
    html.element(
        "span",
        "black "
            + Words.number(shades.getMin(), 3)
            + ", white "
            + Words.number(shades.getMax(), 3));
    html.raw("</figcaption></figure>\n");
  }

  private static DoubleSummaryStatistics shadesOf(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
  }
}
