package org.simplebilevel.experiments;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.InputException;

/** A finished run as it is stored. A number that the run does not have is NaN. */
public final class RunRecord {
  /** The status of a run that was refused its input. */
  public static final String REFUSED = StoredRun.REFUSED;

  /** The status of a run that threw. */
  public static final String FAILED = StoredRun.FAILED;

  private final StoredRun run;

  RunRecord(StoredRun run) {
    this.run = run;
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws InputException if the text is damaged, or a later release wrote it
   */
  public static RunRecord fromJson(String json) {
    return new RunRecord(StoredRun.fromJson(json));
  }

  /** Records a run that has no result, with the status {@link #FAILED}. */
  public static RunRecord failure(RunTask task, String reason) {
    return new RunRecord(StoredRun.failure(task.task(), reason));
  }

  /** Returns the record as one line of JSON, with a format version. */
  public String toJson() {
    return run.toJson();
  }

  /** Returns the {@link RunTask#key} of its task. */
  public String key() {
    return run.key();
  }

  /** Returns the seed of the run. */
  public long seed() {
    return run.seed();
  }

  /** Returns the specs by role, with every default filled in. */
  public Map<String, String> specs() {
    return run.specs();
  }

  /** Returns the word of a {@link Status}, {@link #REFUSED} or {@link #FAILED}. */
  public String status() {
    return run.status();
  }

  /** Returns why the run ended. */
  public String reason() {
    return run.reason();
  }

  /** Returns whether the run converged or was stopped by its rule. */
  public boolean isSuccess() {
    return run.isSuccess();
  }

  /** Returns whether the run has numbers: it was neither refused nor did it fail. */
  public boolean hasResult() {
    return run.hasResult();
  }

  /** Returns the number of steps. */
  public double iterations() {
    return run.iterations();
  }

  /** Returns how many gradients of f were used. */
  public double gradientEvaluations() {
    return run.gradientEvaluations();
  }

  /** Returns how many proxes of g the algorithm counted. */
  public double proxEvaluations() {
    return run.count("proxEvaluations");
  }

  /** Returns how many linear minimizations over a set the algorithm counted. */
  public double linearMinimizations() {
    return run.count("linearMinimizations");
  }

  /** Returns how many gradients of single terms of f were used. They count as gradients too. */
  public double sampledRows() {
    return run.count("sampledRows");
  }

  /** Returns the time of the run, without warm-up, tracing, the reference and the constant L. */
  public double seconds() {
    return run.seconds();
  }

  /** Returns f + g at the last point. */
  public double innerValue() {
    return run.innerValue();
  }

  /** Returns h at the last point. */
  public double outerValue() {
    return run.outerValue();
  }

  /** Returns the value of each level after h at the last point; empty for two levels. */
  public List<Double> laterValues() {
    return run.laterValues();
  }

  /** Returns f + g at the last point, less its value at the reference. */
  public double innerGap() {
    return run.innerGap();
  }

  /** Returns the distance from the last point to the reference, relative to the reference. */
  public double distance() {
    return run.distance();
  }

  /** Returns what is known of the relative distance to the bilevel solution. */
  public double accuracy() {
    return run.accuracy();
  }

  /**
   * Returns each metric at the last point, in the order given. A metric goes by its name, or by its
   * whole spec where two share the name.
   */
  public Map<String, Double> metrics() {
    Map<String, Double> values = new LinkedHashMap<>();
    run.readings().forEach(metric -> values.put(metric.name(), run.metric(metric.name())));
    return Collections.unmodifiableMap(values);
  }

  /** Returns one of the {@link #metrics}, or NaN if the run has none of that name. */
  public double metric(String name) {
    return run.metric(name);
  }

  StoredRun stored() {
    return run;
  }
}
