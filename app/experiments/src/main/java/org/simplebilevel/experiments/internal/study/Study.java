package org.simplebilevel.experiments.internal.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.simplebilevel.runtime.Status;

/** The finished runs of an experiment. */
public final class Study {
  private final Outline outline;
  private final List<StudyRow> allRows = new ArrayList<>();
  private final List<StudyRow> rows;
  private final List<String> damaged;

  public Study(Outline outline, Collection<StoredRun> finished) {
    this(outline, finished, List.of());
  }

  /** Takes also the files of runs that could not be read. */
  public Study(Outline outline, Collection<StoredRun> finished, List<String> damaged) {
    this.outline = outline;
    this.damaged = damaged;
    Map<String, StoredRun> byKey = new HashMap<>();
    finished.forEach(run -> byKey.put(run.key(), run));
    for (Cell cell : outline.cells()) {
      allRows.add(
          new StudyRow(
              cell, cell.keys().stream().map(byKey::get).filter(Objects::nonNull).toList()));
    }
    // What every algorithm refuses is a fault of the problem, and must be seen.
    Set<String> taken =
        allRows.stream()
            .filter(row -> !row.isRefused())
            .map(StudyRow::problemLabel)
            .collect(Collectors.toSet());
    rows =
        allRows.stream()
            .filter(row -> !(isRanked() && row.isRefused() && taken.contains(row.problemLabel())))
            .toList();
  }

  /** Returns the heading of the report. */
  public String title() {
    return outline.title();
  }

  /** Returns the experiment's own paragraphs. */
  public List<String> notes() {
    return outline.notes();
  }

  public boolean isRanked() {
    return outline.ranked();
  }

  /** Returns the rows to show: in a ranked study, only those whose algorithm applies. */
  public List<StudyRow> rows() {
    return rows;
  }

  /** Returns a row for each problem and algorithm, in the order given. */
  public List<StudyRow> allRows() {
    return List.copyOf(allRows);
  }

  /** Returns the labels of the algorithms that refuse every problem. */
  public List<String> idleAlgorithms() {
    Set<String> labels = new LinkedHashSet<>();
    allRows.forEach(row -> labels.add(row.algorithmLabel()));
    allRows.stream()
        .filter(row -> !row.isRefused())
        .forEach(row -> labels.remove(row.algorithmLabel()));
    return List.copyOf(labels);
  }

  /** Returns how many runs are not done, because the experiment was interrupted. */
  public int missingRuns() {
    return allRows.stream().mapToInt(row -> row.cell().keys().size() - row.runs().size()).sum();
  }

  /** Returns what a reader of the numbers should know: failed runs and doubtful references. */
  public List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>();
    if (missingRuns() > 0) {
      warnings.add(
          "Runs not done: "
              + missingRuns()
              + ". To do them, repeat the command that started the study, with its file or flags;"
              + " compare with the folder alone only draws what is stored.");
    }
    if (!damaged.isEmpty()) {
      String more = damaged.size() == 1 ? " is" : " and " + (damaged.size() - 1) + " more are";
      warnings.add(damaged.get(0) + more + " damaged, so not counted.");
    }
    byProblem()
        .forEach(
            (problem, itsRows) -> {
              List<StoredRun> doubtful =
                  itsRows.stream()
                      .flatMap(row -> row.runs().stream())
                      .filter(run -> !run.caveat().isEmpty())
                      .toList();
              if (!doubtful.isEmpty()) {
                warnings.add(problem + ", " + seeds(doubtful) + ": " + doubtful.get(0).caveat());
              }
              itsRows.forEach(row -> warnOfFailures(row, warnings));
              warnOfMetrics(problem, itsRows, warnings);
            });
    return List.copyOf(warnings);
  }

  public int laterLevels() {
    return rows.stream().mapToInt(StudyRow::laterLevels).max().orElse(0);
  }

  public List<FigureRequest> figures() {
    return outline.figures();
  }

  public Map<String, List<StudyRow>> byProblem() {
    return rows.stream()
        .collect(
            Collectors.groupingBy(StudyRow::problemLabel, LinkedHashMap::new, Collectors.toList()));
  }

  public List<String> algorithmLabels() {
    return rows.stream().map(StudyRow::algorithmLabel).distinct().toList();
  }

  /** Returns the relative distances that were chosen for the profiles. */
  public List<Double> accuracies() {
    return outline.accuracies();
  }

  /** Returns the names of the metrics that any run recorded. */
  public List<String> metricNames() {
    return rows.stream().flatMap(row -> row.metricNames().stream()).distinct().toList();
  }

  /** Returns whether a larger value of a metric is the better one. */
  public boolean isHigherBetter(String metric) {
    return rows().stream().anyMatch(row -> row.isHigherBetter(metric));
  }

  private static void warnOfMetrics(String problem, List<StudyRow> rows, Set<String> warnings) {
    Map<String, String> faults = new LinkedHashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    List<StoredRun> runs = rows.stream().flatMap(row -> row.runs().stream()).toList();
    for (StoredRun run : runs) {
      for (Readings metric : run.readings()) {
        if (!metric.fault().isEmpty()) {
          faults.putIfAbsent(metric.name(), metric.fault());
          counts.merge(metric.name(), 1, Integer::sum);
        }
      }
    }
    faults.forEach(
        (name, fault) ->
            warnings.add(
                problem
                    + ": the metric "
                    + name
                    + " has no value in "
                    + counts.get(name)
                    + " of "
                    + runs.size()
                    + " runs: "
                    + fault));
  }

  private static void warnOfFailures(StudyRow row, Set<String> warnings) {
    for (String status : List.of(StoredRun.REFUSED, StoredRun.FAILED, Status.DIVERGED.word())) {
      List<StoredRun> runs =
          row.runs().stream().filter(run -> run.status().equals(status)).toList();
      if (!runs.isEmpty()) {
        warnings.add(
            String.format(
                "%s on %s, %s, %s: %s",
                row.algorithmLabel(),
                row.problemLabel(),
                seeds(runs),
                status,
                runs.get(0).reason()));
      }
    }
  }

  private static String seeds(List<StoredRun> runs) {
    long others = runs.stream().map(StoredRun::seed).distinct().count() - 1;
    return "seed " + runs.get(0).seed() + (others == 0 ? "" : " and " + others + " more");
  }
}
