package org.simplebilevel.experiments.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.study.Trace;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Reference;

/** How close a run came to the solution, in a sentence, and in plots of what changed on the way. */
public final class Approach {
  /** A curve with fewer different values shows nothing that its last one does not. */
  private static final int FEWEST_VALUES = 5;

  private final Fit fit;
  private final Yardstick yardstick;
  private final Trace trace;
  private final String source;
  private final String caveat;

  /** Takes the trace whose distances are from this yardstick. */
  public Approach(Fit fit, Yardstick yardstick, Trace trace) {
    this.fit = fit;
    this.yardstick = yardstick;
    this.trace = trace;
    source = fit.shown().apply(yardstick.toFields().text("source"));
    caveat = fit.shown().apply(yardstick.toFields().text("caveat"));
  }

  /** Returns whether the page has a use for the true solution, which takes a solve to find. */
  public static boolean needsReference(Fit fit) {
    Result result = fit.result();
    return !fit.hasNoSolution()
        && (result.accuracy().basis() == Accuracy.Basis.UNKNOWN
            || result.iterations() >= FEWEST_VALUES);
  }

  /** A doubtful reference measures nothing here; its caveat is shown instead. */
  private boolean hasReference() {
    return yardstick.point().isPresent() && caveat.isEmpty();
  }

  String sentence() {
    Result result = fit.result();
    if (fit.hasNoSolution()) {
      return "There is no solution: " + fit.shown().apply(result.reason()) + ".";
    }
    String ending =
        switch (result.status()) {
          case CONVERGED -> "Solved. ";
          case STOPPED -> "Stopped: " + result.reason() + ". ";
          default -> "Not solved (" + result.status().word() + "): " + result.reason() + ". ";
        };
    String distance = "a relative distance of " + Words.number(result.accuracy().value(), 2);
    return fit.shown().apply(ending)
        + switch (result.accuracy().basis()) {
          case OPTIMALITY_CONDITIONS ->
              "The optimality conditions show that x is within "
                  + distance
                  + " of a true solution.";
          case ESTIMATE -> "By an estimate, x is within " + distance + " of a true solution.";
          case UNKNOWN ->
              hasReference()
                  ? "This x is at a relative distance of "
                      + Words.number(yardstick.distanceFrom(result.solution()), 2)
                      + " from "
                      + source
                      + "."
                  : "How far x is from a true solution is not known.";
        };
  }

  void write(Html html) {
    List<Chart> charts = new ArrayList<>();
    if (hasReference()) {
      Reference reference = yardstick.require();
      addChart(charts, "Relative distance from " + source, Trace.Column.DISTANCE, 0);
      addChart(
          charts,
          "Inner gap: the error in f + g",
          Trace.Column.INNER_VALUE,
          reference.innerValue());
      addChart(
          charts, "Outer gap: the error in h", Trace.Column.OUTER_VALUE, reference.outerValue());
    } else {
      addChart(charts, "Inner value: f + g", Trace.Column.INNER_VALUE, 0);
      addChart(charts, "Outer value: h", Trace.Column.OUTER_VALUE, 0);
    }
    if (charts.isEmpty() && caveat.isEmpty()) {
      return;
    }
    html.element("h2", "Convergence");
    if (!caveat.isEmpty()) {
      html.element("p", "help", "Gaps and distances are left out: " + caveat + ".");
    }
    html.raw("<div class=\"panels\">");
    charts.forEach(chart -> chart.write(html));
    html.raw("</div>");
  }

  private void addChart(List<Chart> charts, String title, Trace.Column column, double optimum) {
    double[] values =
        Arrays.stream(trace.column(column))
            .skip(1)
            .map(value -> hasReference() ? Math.abs(value - optimum) : value)
            .map(value -> Double.isFinite(value) ? value : Double.NaN)
            .toArray();
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    if (Arrays.stream(finite).mapToObj(value -> Words.number(value, 2)).distinct().count()
        >= FEWEST_VALUES) {
      double[] steps = Arrays.stream(trace.column(Trace.Column.ITERATIONS)).skip(1).toArray();
      boolean logarithmic = hasReference() || Arrays.stream(finite).allMatch(value -> value > 0);
      charts.add(
          new Chart(title, "iteration")
              .logarithmic(fit.result().iterations() >= 100, logarithmic)
              .add("", Chart.Mark.LINE, Chart.Ink.OWN, steps, values));
    }
  }
}
