package org.simplebilevel.experiments.internal.fit;

import java.util.Set;
import org.simplebilevel.experiments.internal.io.Resources;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Vectors;

/** The report of one solve: a page without scripts that leads with the answer. */
public final class FitPage {

  private final Fit fit;
  private final Result result;
  private final Html html = new Html();

  private FitPage(Fit fit) {
    this.fit = fit;
    this.result = fit.result();
  }

  /** Returns the page of a fit to the named problem. */
  public static String of(String problem, Fit fit, Leeway leeway, Approach approach) {
    FitPage page = new FitPage(fit);
    Html html = page.html;
    page.head(fit.result().algorithm().split("\\(", -1)[0] + " on " + fit.shown().apply(problem));
    html.element(
        "p", fit.result().status().isSuccess() ? "lead" : "lead warning", approach.sentence());
    page.diagnoses();
    // The last point of a diverged run only shows how large a double can be.
    if (!fit.hasNoSolution() && fit.result().status() != Status.DIVERGED) {
      page.answer(leeway);
      fit.problem().observations().ifPresent(data -> new DataFit(fit, data, html).write());
    }
    if (!fit.hasNoSolution()) {
      approach.write(html);
    }
    page.facts();
    html.raw("</main></body></html>\n");
    return html.toString();
  }

  private void head(String title) {
    html.raw(
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        """);
    html.element("title", title);
    html.raw(
        "<style>" + Resources.text(FitPage.class, "fit.css") + "</style></head><body><main>\n");
    html.element("h1", title);
  }

  /** Whether the best fit is unique is told beside the answer, and the reason in the lead. */
  private void diagnoses() {
    result.diagnoses().stream()
        .filter(diagnosis -> !Set.of(Fit.UNIQUE, Fit.MANY).contains(diagnosis.code()))
        .map(Diagnosis::message)
        .filter(message -> !message.equals(result.reason()))
        .forEach(
            message -> html.element("p", "warning", Words.sentence(fit.shown().apply(message))));
  }

  private void answer(Leeway leeway) {
    html.element("h2", result.status().isSuccess() ? "The answer" : "The last point");
    if (!leeway.words().isEmpty()) {
      html.element("p", fit.shown().apply(leeway.words()));
    }
    switch (fit.shape()) {
      case COEFFICIENTS -> new Coefficients(fit, leeway, html).write();
      case SIGNAL -> signal();
      case IMAGE -> new Images(fit, html).write();
    }
    fit.problem().planted().filter(truth -> Vectors.norm(truth) > 0).ifPresent(this::recovery);
  }

  private void signal() {
    double[] x = result.solution();
    double[] places = Chart.places(x.length);
    Chart chart = new Chart("The signal x", "place in x");

    fit.problem()
        .planted()
        .ifPresent(
            truth ->
                chart.add(
                    "planted in the data", Chart.Mark.LINE, Chart.Ink.BACKDROP, places, truth));
    chart.add("found", Chart.Mark.LINE, Chart.Ink.OWN, places, x).write(html);
  }

  private void recovery(double[] planted) {
    double error = Vectors.distance(result.solution(), planted) / Vectors.norm(planted);
    html.element(
        "p",
        "The relative distance from the x that was planted in the data is "
            + Words.number(error, 2)
            + ". The planted x need not be the bilevel solution.");
  }

  private void facts() {
    html.element("h2", "The run");
    html.raw("<dl>");
    result.specs().forEach(this::fact);
    fact("inner value", Words.number(result.innerValue(), 10));
    fact("outer value", Words.number(result.outerValue(), 10));
    for (int k = 0; k < result.laterValues().size(); k++) {
      fact("level " + (k + 3), Words.number(result.laterValues().get(k), 10));
    }
    fact(
        "work",
        String.join(
            ", ",
            Words.count(result.iterations(), "iteration", "iterations"),
            Words.count(result.gradientEvaluations(), "gradient", "gradients"),
            Words.number(result.seconds(), 3) + " s"));
    result.details().forEach(this::fact);
    fact("kernel", result.kernel());
    fact("made with", "Bilevel " + Bilevel.version() + ", Java " + Runtime.version().feature());
    html.raw("</dl>\n");
  }

  private void fact(String name, String value) {
    html.element("dt", name);
    html.element("dd", fit.shown().apply(value));
  }
}
