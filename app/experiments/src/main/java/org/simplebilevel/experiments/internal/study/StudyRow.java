package org.simplebilevel.experiments.internal.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.spi.Vectors;

/** One algorithm on one problem, over all draws. Means are over the runs that have the number. */
public final class StudyRow {
  private final Cell cell;
  private final List<StoredRun> runs;

  StudyRow(Cell cell, List<StoredRun> runs) {
    this.cell = cell;
    this.runs = List.copyOf(runs);
  }

  /** Returns the problem's spec with every default but the seed filled in, or its data file. */
  public String problem() {
    return cell.specs().getOrDefault(Setting.PROBLEM.key(), "");
  }

  /** Returns the algorithm's spec with every default filled in. */
  public String algorithm() {
    return cell.specs().getOrDefault(Setting.ALGORITHM.key(), "");
  }

  /** Returns every spec by role. */
  public Map<String, String> specs() {
    return Collections.unmodifiableMap(cell.specs());
  }

  /** Returns the problem's name in tables and figures. */
  public String problemLabel() {
    return cell.problemLabel();
  }

  /** Returns the algorithm's name in tables and figures. */
  public String algorithmLabel() {
    return cell.algorithmLabel();
  }

  /** Returns the finished runs in the order of their seeds. */
  public List<StoredRun> runs() {
    return runs;
  }

  /** Returns how many runs ended with each status. */
  public Map<String, Integer> statuses() {
    Map<String, Integer> counts = new TreeMap<>();
    runs.forEach(run -> counts.merge(run.status(), 1, Integer::sum));
    return counts;
  }

  /** Returns the mean of a number, such as {@code StoredRun::iterations}; NaN if no run has it. */
  public double mean(ToDoubleFunction<StoredRun> number) {
    return Arrays.stream(values(number)).average().orElse(Double.NaN);
  }

  public double median(ToDoubleFunction<StoredRun> number) {
    return quantile(number, Quantiles.MEDIAN);
  }

  public double quantile(ToDoubleFunction<StoredRun> number, double share) {
    return Quantiles.of(Arrays.stream(values(number)).sorted().toArray(), share);
  }

  /**
   * Returns a quantile of where the runs end. One that broke down counts as the worst, or breaking
   * down on the hard draws would pay. It is NaN if no other run has the number.
   */
  public double atEnd(ToDoubleFunction<StoredRun> number, double share, boolean higherIsBetter) {
    double[] ends =
        runs.stream()
            .mapToDouble(
                run ->
                    run.brokeDown() ? Quantiles.worst(higherIsBetter) : number.applyAsDouble(run))
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    return Arrays.stream(ends).anyMatch(Double::isFinite) ? Quantiles.of(ends, share) : Double.NaN;
  }

  private double medianAtEnd(ToDoubleFunction<StoredRun> number) {
    return atEnd(number, Quantiles.MEDIAN, false);
  }

  /** Returns whether this is a metric of which more is better. */
  public boolean isHigherBetter(String metric) {
    return runs.stream()
        .flatMap(run -> run.readings(metric).stream())
        .anyMatch(Readings::isHigherBetter);
  }

  public boolean gradientsDifferFromSteps() {
    return Double.compare(mean(StoredRun::gradientEvaluations), mean(StoredRun::iterations)) != 0;
  }

  /** Returns whether the algorithm refused every draw that was tried. */
  public boolean isRefused() {
    return statuses().keySet().equals(Set.of(StoredRun.REFUSED));
  }

  /** Returns the sample standard deviation of a number; NaN unless two runs have it. */
  public double deviation(ToDoubleFunction<StoredRun> number) {
    double[] values = values(number);
    double mean = mean(number);
    Arrays.setAll(values, i -> values[i] - mean);
    return values.length < 2 ? Double.NaN : Vectors.norm(values) / Math.sqrt(values.length - 1.0);
  }

  /** Returns the mean number of iterations that a publication reports, or NaN. */
  public double publishedIterations() {
    return cell.published().map(Published::iterations).orElse(Double.NaN);
  }

  /** Returns the mean time that a publication reports, or NaN. */
  public double publishedSeconds() {
    return cell.published().map(Published::seconds).orElse(Double.NaN);
  }

  /** Returns the row's fields under the names that {@code summary.csv} and JSON give them. */
  public Map<String, Object> summary() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("problem", problem());
    fields.put("algorithm", algorithm());
    fields.put("runs", runs.size());
    fields.put("successes", runs.stream().filter(StoredRun::isSuccess).count());
    fields.put("meanIterations", mean(StoredRun::iterations));
    fields.put("deviationIterations", deviation(StoredRun::iterations));
    fields.put("meanGradientEvaluations", mean(StoredRun::gradientEvaluations));
    fields.put("meanSeconds", mean(StoredRun::seconds));
    fields.put("deviationSeconds", deviation(StoredRun::seconds));
    fields.put("meanInnerValue", mean(StoredRun::innerValue));
    fields.put("meanOuterValue", mean(StoredRun::outerValue));
    fields.put("meanInnerGap", mean(StoredRun::innerGap));
    fields.put("meanDistance", mean(StoredRun::distance));
    fields.put("meanAccuracy", mean(StoredRun::accuracy));
    fields.put("publishedIterations", publishedIterations());
    fields.put("publishedSeconds", publishedSeconds());
    fields.put("problemLabel", problemLabel());
    fields.put("algorithmLabel", algorithmLabel());
    for (int k = 0; k < laterLevels(); k++) {
      fields.put(meanOfLevel(k), meanLaterValue(k));
    }
    fields.putAll(lastFields(metricNames()));
    return fields;
  }

  /** Returns the fields that end a line of {@code summary.csv}. */
  public Map<String, Object> lastFields(List<String> metrics) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("referenceFlag", referenceFlag());
    fields.put("medianIterations", median(StoredRun::iterations));
    fields.put("medianGradientEvaluations", median(StoredRun::gradientEvaluations));
    fields.put("medianSeconds", median(StoredRun::seconds));
    fields.put("medianInnerValue", medianAtEnd(StoredRun::innerValue));
    fields.put("medianOuterValue", medianAtEnd(StoredRun::outerValue));
    fields.put("medianInnerGap", medianAtEnd(StoredRun::innerGap));
    fields.put("medianDistance", medianAtEnd(StoredRun::distance));
    fields.put("medianAccuracy", medianAtEnd(StoredRun::accuracy));
    for (String count : StoredRun.COUNTS) {
      fields.put(
          "mean" + Character.toUpperCase(count.charAt(0)) + count.substring(1),
          mean(run -> run.count(count)));
    }
    for (String name : metrics) {
      fields.put("meanMetric." + name, mean(run -> run.metric(name)));
      fields.put(
          "medianMetric." + name,
          atEnd(run -> run.metric(name), Quantiles.MEDIAN, isHigherBetter(name)));
    }
    return fields;
  }

  /** Returns the first {@link StoredRun#referenceFlag} of its runs that is not empty, if any. */
  public String referenceFlag() {
    return runs.stream()
        .map(StoredRun::referenceFlag)
        .filter(flag -> !flag.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Returns the names of the metrics that its runs recorded. */
  public List<String> metricNames() {
    return runs.stream()
        .flatMap(run -> run.readings().stream())
        .map(Readings::name)
        .distinct()
        .toList();
  }

  /** Returns the name of the mean of a level after h, counted from 0. */
  public static String meanOfLevel(int index) {
    return "meanLevel" + (index + 3) + "Value";
  }

  /** Returns how many levels follow h, of the problem's own and those of {@code then}. */
  public int laterLevels() {
    int stated = (int) cell.specs().keySet().stream().filter(k -> k.startsWith("then")).count();
    return runs.stream().mapToInt(run -> run.laterValues().size()).reduce(stated, Math::max);
  }

  public double meanLaterValue(int index) {
    return mean(run -> run.laterValue(index));
  }

  public Cell cell() {
    return cell;
  }

  private double[] values(ToDoubleFunction<StoredRun> number) {
    return runs.stream().mapToDouble(number).filter(Double::isFinite).toArray();
  }
}
