package org.simplebilevel.experiments;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** One algorithm on one problem, over all draws. Means are over the runs that have the number. */
public final class Row {
  private final StudyRow row;
  private final List<RunRecord> runs;

  Row(StudyRow row) {
    this.row = row;
    this.runs = row.runs().stream().map(RunRecord::new).toList();
  }

  /** Returns the problem's spec with every default but the seed filled in, or its data file. */
  public String problem() {
    return row.problem();
  }

  /** Returns the algorithm's spec with every default filled in. */
  public String algorithm() {
    return row.algorithm();
  }

  /** Returns every spec by role. */
  public Map<String, String> specs() {
    return row.specs();
  }

  /** Returns the problem's name in tables and figures. */
  public String problemLabel() {
    return row.problemLabel();
  }

  /** Returns the algorithm's name in tables and figures. */
  public String algorithmLabel() {
    return row.algorithmLabel();
  }

  /** Returns the finished runs in the order of their seeds. */
  public List<RunRecord> runs() {
    return runs;
  }

  /** Returns how many runs ended with each status. */
  public Map<String, Integer> statuses() {
    return row.statuses();
  }

  /** Returns the mean of a number, such as {@code RunRecord::iterations}; NaN if no run has it. */
  public double mean(ToDoubleFunction<RunRecord> number) {
    return row.mean(run -> number.applyAsDouble(new RunRecord(run)));
  }

  /** Returns the median of a number over the runs that have it; NaN if none has. */
  public double median(ToDoubleFunction<RunRecord> number) {
    return row.median(run -> number.applyAsDouble(new RunRecord(run)));
  }

  /** Returns the sample standard deviation of a number; NaN unless two runs have it. */
  public double deviation(ToDoubleFunction<RunRecord> number) {
    return row.deviation(run -> number.applyAsDouble(new RunRecord(run)));
  }

  /** Returns the mean number of iterations that a publication reports, or NaN. */
  public double publishedIterations() {
    return row.publishedIterations();
  }

  /** Returns the mean time that a publication reports, or NaN. */
  public double publishedSeconds() {
    return row.publishedSeconds();
  }

  /** Returns the row's fields under the names that {@code summary.csv} and JSON give them. */
  public Map<String, Object> summary() {
    return row.summary();
  }
}
