package org.simplebilevel.experiments.internal.study;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.io.JsonText;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;

/** A finished run as it is stored. A number that the run does not have is NaN. */
public final class StoredRun {
  /** The status of a run that was refused its input. */
  public static final String REFUSED = "refused";

  /** The status of a run that threw. */
  public static final String FAILED = "failed";

  private static final String PICTURE = "picture";

  private static final String METRICS = "metrics";

  /** The counts of work beside gradients, which releases 1.0.0 and 1.1.0 did not store. */
  public static final List<String> COUNTS =
      List.of("proxEvaluations", "linearMinimizations", "sampledRows");

  private final Fields fields;

  private StoredRun(Fields fields) {
    this.fields = fields;
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws InputException if the text is damaged, or a later release wrote it
   */
  public static StoredRun fromJson(String json) {
    StoredRun run = new StoredRun(Fields.parseVersioned(json));
    // Everything that a report will ask for is asked for now, while the run can be redone.
    run.specs();
    run.diagnoses();
    run.trace();
    run.picture();
    run.caveat();
    run.referenceFlag();
    run.laterValues();
    run.cells();
    COUNTS.forEach(run::count);
    int points = run.trace().map(trace -> trace.column(Trace.Column.SECONDS).length).orElse(0);
    if (run.readings().stream().anyMatch(metric -> metric.values().length != points)) {
      throw new InputException("its metrics and its trace differ in length");
    }
    return run;
  }

  /** Records a run that has no result, with the status {@link #FAILED}. */
  public static StoredRun failure(Task task, String reason) {
    return withoutResult(task, FAILED, reason);
  }

  public static StoredRun withoutResult(Task task, String status, String reason) {
    Fields fields = outcome(task.recorded(), status, task.shown(reason));
    List.of("iterations", "gradientEvaluations", "seconds", "innerValue", "outerValue", "distance")
        .forEach(name -> fields.put(name, Double.NaN));
    return new StoredRun(
        fields
            .put("accuracy", toFields(Accuracy.UNKNOWN))
            .put("kernel", "")
            .putTexts("details", Map.of())
            .putTexts("diagnoses", Map.of())
            .put("reference", Yardstick.missing("").toFields()));
  }

  public static StoredRun of(
      Fields task,
      BilevelProblem problem,
      Result result,
      Accuracy accuracy,
      Yardstick yardstick,
      Trace trace) {
    Map<String, String> diagnoses = new LinkedHashMap<>();
    result.diagnoses().forEach(found -> diagnoses.putIfAbsent(found.code(), found.message()));
    Map<String, String> laterValues = new LinkedHashMap<>();
    result
        .laterValues()
        .forEach(v -> laterValues.put("level" + (laterValues.size() + 3), v.toString()));
    double[] point = result.solution();
    return new StoredRun(
        outcome(task, result.status().word(), result.reason())
            .put("iterations", result.iterations())
            .put("gradientEvaluations", result.gradientEvaluations())
            .put("proxEvaluations", result.proxEvaluations())
            .put("linearMinimizations", result.linearMinimizations())
            .put("sampledRows", result.sampledRows())
            .put("seconds", result.seconds())
            .put("innerValue", result.innerValue())
            .put("outerValue", result.outerValue())
            .putTexts("laterValues", laterValues)
            .put("distance", yardstick.distanceFrom(point))
            .put("accuracy", toFields(accuracy))
            .put("kernel", result.kernel())
            .putTexts("details", result.details())
            .putTexts("diagnoses", diagnoses)
            .put("reference", yardstick.toFields())
            .put("trace", trace.toFields())
            .put(PICTURE, Picture.of(problem, point, yardstick).toFields()));
  }

  /** Returns the record as one line of JSON, with a format version. */
  public String toJson() {
    return JsonText.of(fields);
  }

  /** Returns the {@link Task#key} of its task. */
  public String key() {
    return fields.text("key");
  }

  /** Returns the seed of the run. */
  public long seed() {
    return fields.whole("seed");
  }

  /** Returns the specs by role, with every default filled in. */
  public Map<String, String> specs() {
    return fields.texts("specs");
  }

  /** Returns the word of a {@link Status}, {@link #REFUSED} or {@link #FAILED}. */
  public String status() {
    return fields.text("status");
  }

  /** Returns why the run ended. */
  public String reason() {
    return fields.text("reason");
  }

  /** Returns whether the run converged or was stopped by its rule. */
  public boolean isSuccess() {
    return status().equals(Status.CONVERGED.word()) || status().equals(Status.STOPPED.word());
  }

  /** Returns whether the run has numbers: it was neither refused nor did it fail. */
  public boolean hasResult() {
    return !status().equals(REFUSED) && !status().equals(FAILED);
  }

  /** Returns whether the run diverged or has no result, and so counts as the worst. */
  public boolean brokeDown() {
    return !hasResult() || status().equals(Status.DIVERGED.word());
  }

  /** Returns the number of steps. */
  public double iterations() {
    return number("iterations");
  }

  /** Returns how many gradients of f were used. */
  public double gradientEvaluations() {
    return number("gradientEvaluations");
  }

  /** Returns the time of the run, without warm-up, tracing, the reference and the constant L. */
  public double seconds() {
    return number("seconds");
  }

  /** Returns f + g at the last point. */
  public double innerValue() {
    return number("innerValue");
  }

  /** Returns h at the last point. */
  public double outerValue() {
    return number("outerValue");
  }

  /** Returns the value of each level after h at the last point; empty for two levels. */
  public List<Double> laterValues() {
    try {
      return fields.optionalTexts("laterValues").values().stream()
          .map(text -> finiteOrNan(Double.parseDouble(text)))
          .toList();
    } catch (NumberFormatException e) {
      throw new InputException("its field 'laterValues' is damaged", e);
    }
  }

  /** Returns f + g at the last point, less its value at the reference. */
  public double innerGap() {
    return innerValue() - referenceValue("innerValue");
  }

  /** Returns the distance from the last point to the reference, relative to the reference. */
  public double distance() {
    return number("distance");
  }

  /** Returns what is known of the relative distance to the bilevel solution. */
  public double accuracy() {
    return finiteOrNan(fields.object("accuracy").number("value"));
  }

  /** Returns one of {@link #COUNTS}. */
  public double count(String name) {
    return fields.has(name) ? number(name) : Double.NaN;
  }

  /** Returns what each metric read along the run. */
  public List<Readings> readings() {
    return fields.has(METRICS)
        ? fields.list(METRICS, Fields.class).stream().map(Readings::new).toList()
        : List.of();
  }

  public Optional<Readings> readings(String metric) {
    return readings().stream().filter(one -> one.name().equals(metric)).findFirst();
  }

  /** Returns a metric at the last point. */
  public double metric(String name) {
    return readings(name)
        .map(Readings::values)
        .map(all -> finiteOrNan(all[all.length - 1]))
        .orElse(Double.NaN);
  }

  /** Returns a copy that holds the readings of metrics too. */
  public StoredRun withReadings(List<Readings> metrics) {
    return metrics.isEmpty()
        ? this
        : new StoredRun(
            fields.without().put(METRICS, metrics.stream().map(Readings::toFields).toList()));
  }

  /** Returns the value of a level after h, counted from 0. */
  public double laterValue(int index) {
    List<Double> values = laterValues();
    return index < values.size() ? values.get(index) : Double.NaN;
  }

  String accuracyBasis() {
    return fields.object("accuracy").text("basis");
  }

  public Collection<String> diagnoses() {
    return fields.texts("diagnoses").values();
  }

  public String referenceSource() {
    return fields.object("reference").text("source");
  }

  public String caveat() {
    return fields.object("reference").text("caveat");
  }

  /** Returns {@code ill-posed}, {@code doubtful} or {@code failed}; empty for a sound reference. */
  public String referenceFlag() {
    Fields reference = fields.object("reference");
    return reference.has("flag")
        ? reference.text("flag")
        : Yardstick.flagOf(!referenceSource().equals("none"), caveat());
  }

  public double referenceValue(String name) {
    return finiteOrNan(fields.object("reference").number(name));
  }

  public String environment() {
    Fields versions = fields.object("versions");
    return String.format(
        "Bilevel %s, Java %s, %s",
        versions.text("bilevel"), versions.text("java"), versions.text("system"));
  }

  public Optional<Trace> trace() {
    return fields.optionalObject("trace").map(Trace::new);
  }

  public Optional<Picture> picture() {
    return fields.optionalObject(PICTURE).map(Picture::new);
  }

  /** Returns the run under the names that {@code results.csv} gives its columns. */
  public Map<String, Object> cells() {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("seed", seed());
    cells.put("status", status());
    cells.put("iterations", iterations());
    cells.put("gradientEvaluations", gradientEvaluations());
    cells.put("seconds", seconds());
    cells.put("innerValue", innerValue());
    cells.put("outerValue", outerValue());
    cells.put("innerGap", innerGap());
    cells.put("distance", distance());
    cells.put("accuracy", accuracy());
    cells.put("accuracyBasis", accuracyBasis());
    cells.put("reason", reason());
    cells.put("reference", referenceSource());
    cells.put("referenceInnerValue", referenceValue("innerValue"));
    cells.put("referenceOuterValue", referenceValue("outerValue"));
    cells.put("referenceAccuracy", referenceValue("accuracy"));
    cells.put("environment", environment());
    cells.put("key", key());
    return cells;
  }

  /** Returns a copy in which each text that may quote a path is changed. */
  public StoredRun withMessages(UnaryOperator<String> change) {
    Fields copy = fields.without().put("reason", change.apply(reason()));
    for (String name : List.of("details", "diagnoses", "reference")) {
      copy.put(name, fields.object(name).withTexts(change));
    }
    return new StoredRun(copy);
  }

  public StoredRun withoutPicture() {
    return new StoredRun(fields.without(PICTURE));
  }

  /** JSON has one mark for all that is not finite, and a fresh record must equal a stored one. */
  private double number(String name) {
    return finiteOrNan(fields.number(name));
  }

  private static double finiteOrNan(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static Fields outcome(Fields task, String status, String reason) {
    String system =
        String.format(
            Locale.ROOT,
            "%s %s, %d processors",
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors());
    Fields versions =
        new Fields()
            .put("bilevel", Bilevel.version())
            .put("java", System.getProperty("java.version"))
            .put("system", system);
    return task.put("versions", versions).put("status", status).put("reason", reason);
  }

  private static Fields toFields(Accuracy accuracy) {
    return new Fields().put("value", accuracy.value()).put("basis", accuracy.basis().word());
  }
}
