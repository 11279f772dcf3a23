package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.figure.SweepPanels.Line;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.HeatMap;
import org.simplebilevel.experiments.internal.plot.Look;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.plot.Pen;
import org.simplebilevel.experiments.internal.plot.Spreads;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.Measure;
import org.simplebilevel.experiments.internal.study.Ranking;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;

/**
 * The figures of where runs end: for sweeps, and for more algorithms than a plot can tell apart.
 */
final class Summaries {
  private static final int MOST_MAPS = 12;
  private static final int MOST_NAMES = 60;
  private static final int MOST_CONSTANTS = 4;
  private static final String LINES =
      "Where the runs end, against %s: the median over the draws. A setting has no point where most runs diverge, fail or fall short.";
  private static final String MAP =
      "Where the runs end, against %s: the median over the draws. Lighter is better.";

  /** A figure that has no name of its own yet, with the rows that it shows. */
  record Draft(String suffix, List<Panel> panels, String caption, List<StudyRow> rows) {}

  private final Cast cast;
  private final List<String> ranking = new ArrayList<>();
  private final Study study;
  private final Map<String, ConvergencePlots> problems;

  Summaries(Cast cast, Map<String, ConvergencePlots> problems, Study study) {
    this.study = study;
    this.cast = cast;
    this.problems = problems;
  }

  /** Returns the sweeps of the algorithms on a problem, and the order of a crowd that is none. */
  List<Draft> of(ConvergencePlots problem) {
    Map<String, StudyRow> rows = new LinkedHashMap<>();
    Map<String, String> specs = new LinkedHashMap<>();
    for (StudyRow row : problem.rows()) {
      rows.put(row.algorithmLabel(), row);
      specs.put(row.algorithmLabel(), row.specs().toString());
    }
    List<Sweep> sweeps = Sweep.among(specs);
    Map<String, StudyRow> unswept = new LinkedHashMap<>(rows);
    Map<List<String>, List<Line>> byParameters = new LinkedHashMap<>();
    for (Sweep sweep : sweeps) {
      Map<String, StudyRow> own = new LinkedHashMap<>();
      sweep
          .points()
          .keySet()
          .forEach(label -> own.put(label, Objects.requireNonNull(unswept.remove(label))));
      List<Line> lines =
          byParameters.computeIfAbsent(sweep.parameters(), names -> new ArrayList<>());
      lines.add(
          new Line(
              sweep,
              own,
              Curve.UNLISTED,
              Look.of(Pen.of(lines.size()), SweepPanels.nameOf(sweep))));
    }
    List<StudyRow> constants =
        problem.bestFirst().stream()
            .filter(row -> unswept.containsKey(row.algorithmLabel()))
            .limit(MOST_CONSTANTS)
            .toList();
    List<Draft> drafts = new ArrayList<>();
    byParameters
        .values()
        .forEach(lines -> drafts.addAll(drafts(lines, constants, problem.shown(), true)));
    if (unswept.values().stream().filter(row -> !row.isRefused()).count() > Cast.MOST_CURVES) {
      drafts.add(spreads(problem));
    }
    return drafts;
  }

  /** Returns the sweeps of the problems, and a map of all results if the algorithms are a crowd. */
  List<Draft> acrossProblems() {
    Map<String, String> specs = new LinkedHashMap<>();
    problems.forEach(
        (label, problem) -> {
          Map<String, String> own = new LinkedHashMap<>(problem.rows().get(0).specs());
          own.keySet().removeAll(List.of(Setting.ALGORITHM.key(), Setting.STOP.key()));
          specs.put(label, own.toString());
        });
    List<Draft> drafts = new ArrayList<>();
    if (problems.size() > 1
        && problems.size() <= MOST_NAMES
        && cast.labels().size() > Cast.MOST_CURVES) {
      overview().ifPresent(drafts::add);
    }
    for (Sweep sweep : Sweep.among(specs)) {
      Map<String, Map<String, StudyRow>> byAlgorithm = byAlgorithm(sweep.labels());
      List<Line> lines = new ArrayList<>();
      cast.looksOf(List.copyOf(byAlgorithm.keySet()))
          .forEach(
              (label, look) ->
                  lines.add(
                      new Line(
                          sweep,
                          byAlgorithm.getOrDefault(label, Map.of()),
                          cast.seriesOf(label),
                          look)));
      List<Measure> measures =
          sweep.labels().stream()
              .flatMap(label -> problem(label).shown().stream())
              .distinct()
              .toList();
      for (Draft draft : drafts(lines, List.of(), measures, false)) {
        String name = SweepPanels.nameOf(sweep);
        drafts.add(
            new Draft(
                name + "-" + draft.suffix(),
                draft.panels(),
                name + ". " + draft.caption(),
                draft.rows()));
      }
    }
    return drafts;
  }

  private List<Draft> drafts(
      List<Line> lines, List<StudyRow> constants, List<Measure> measures, boolean onOneProblem) {
    if (lines.stream()
        .flatMap(line -> line.rows().values().stream())
        .flatMap(row -> row.runs().stream())
        .noneMatch(StoredRun::hasResult)) {
      return List.of();
    }
    List<String> parameters = lines.get(0).sweep().parameters();
    String suffix = "sweep-" + String.join("-", parameters);
    String against = String.join(" and ", parameters);
    List<StudyRow> rows = lines.stream().flatMap(line -> line.rows().values().stream()).toList();
    List<Outcome> outcomes = Outcome.all(rows, measures, Cost.ITERATIONS, study.accuracies());
    if (parameters.size() == 1) {
      return List.of(
          new Draft(
              suffix,
              outcomes.stream()
                  .<Panel>map(one -> SweepPanels.plot(lines, constants, one, cast))
                  .toList(),
              LINES.formatted(against),
              rows));
    }
    // Different problems are no rivals, and a doubtful reference picks no winner.
    boolean marksBest = onOneProblem && ReferenceWarning.about(rows).isEmpty();
    String caption = MAP.formatted(against) + (marksBest ? " The best has a frame." : "");
    return lines.stream()
        .limit(MOST_MAPS)
        .map(
            line ->
                new Draft(
                    suffix,
                    outcomes.stream()
                        .<Panel>map(one -> SweepPanels.map(line, one, marksBest))
                        .toList(),
                    caption,
                    rows))
        .toList();
  }

  private Draft spreads(ConvergencePlots problem) {
    List<StudyRow> rows = problem.bestFirst().stream().limit(MOST_NAMES).toList();
    List<Panel> panels = new ArrayList<>();
    for (Outcome outcome : Outcome.all(rows, problem.shown(), Cost.GRADIENTS, study.accuracies())) {
      List<Spreads.Row> lines = new ArrayList<>();
      for (StudyRow row : rows) {
        Spread spread = outcome.over(row);
        lines.add(
            new Spreads.Row(problem.lookOf(row), spread.low(), spread.median(), spread.high()));
      }
      panels.add(
          outcome.measure().equals(Optional.of(Measure.DISTANCE)) ? 0 : panels.size(),
          new Spreads(outcome.quantity(rows), lines));
    }
    String which =
        rows.size() < problem.bestFirst().size()
            ? "the " + MOST_NAMES + " best algorithms end"
            : "each algorithm ends";
    return new Draft(
        "final",
        panels,
        "Where "
            + which
            + ": the median over the draws, and a bar from the 10th to the 90th percentile.",
        rows);
  }

  private Optional<Draft> overview() {
    List<String> columns =
        problems.keySet().stream()
            .filter(label -> problem(label).shown().contains(Measure.DISTANCE))
            .toList();
    Outcome distance = Outcome.of(Measure.DISTANCE, study.rows());
    List<String> names = new ArrayList<>();
    List<Double> medians = new ArrayList<>();
    List<StudyRow> rows = new ArrayList<>();
    byAlgorithm(columns).entrySet().stream()
        .limit(MOST_NAMES)
        .forEach(
            entry -> {
              names.add(cast.lookOf(entry.getKey()).fullName());
              rows.addAll(entry.getValue().values());
              columns.forEach(
                  label ->
                      medians.add(
                          Optional.ofNullable(entry.getValue().get(label))
                              .map(distance::over)
                              .orElse(Spread.NONE)
                              .median()));
            });
    return columns.size() < 2
        ? Optional.empty()
        : Optional.of(
            new Draft(
                "overview",
                List.of(
                    new HeatMap(
                        "",
                        new HeatMap.Side("", columns),
                        new HeatMap.Side("", names),
                        distance.quantity(rows),
                        medians,
                        false)),
                "The median distance to the reference at the end of the runs. Lighter is better, and a dash is no result.",
                rows));
  }

  /** Returns each algorithm's rows on some problems, in the order of the study's ranking. */
  private Map<String, Map<String, StudyRow>> byAlgorithm(List<String> labels) {
    if (ranking.isEmpty()) {
      Ranking.of(study).forEach(standing -> ranking.add(standing.algorithm()));
    }
    Map<String, Map<String, StudyRow>> rows = new LinkedHashMap<>();
    ranking.forEach(algorithm -> rows.put(algorithm, new LinkedHashMap<>()));
    for (String label : labels) {
      problem(label)
          .bestFirst()
          .forEach(
              row ->
                  rows.computeIfAbsent(row.algorithmLabel(), name -> new LinkedHashMap<>())
                      .put(label, row));
    }
    rows.values().removeIf(Map::isEmpty);
    return rows;
  }

  private ConvergencePlots problem(String label) {
    return Objects.requireNonNull(problems.get(label));
  }
}
