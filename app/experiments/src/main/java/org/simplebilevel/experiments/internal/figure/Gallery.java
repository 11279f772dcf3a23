package org.simplebilevel.experiments.internal.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.plot.Curve;
import org.simplebilevel.experiments.internal.plot.Figure;
import org.simplebilevel.experiments.internal.plot.Panel;
import org.simplebilevel.experiments.internal.study.Cost;
import org.simplebilevel.experiments.internal.study.FigureRequest;
import org.simplebilevel.experiments.internal.study.Measure;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;
import org.simplebilevel.experiments.internal.table.Csv;

/** Every figure of an experiment, in the sections of its report. */
public final class Gallery {
  private static final int LONGEST_NAME = 60;

  /**
   * A figure in a report.
   *
   * @param cost the report shows it only while this axis is chosen; empty for always
   */
  public record Exhibit(Figure figure, String caption, Optional<Cost> cost) {}

  /** A heading with figures. */
  public record Section(String title, List<StudyRow> rows, List<Exhibit> exhibits) {}

  private final Map<String, ConvergencePlots> plots = new LinkedHashMap<>();
  private final List<Section> sections = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private final Runnable checkpoint;
  private final Cast cast;
  private final Summaries summaries;

  public Gallery(Study study) {
    this(study, () -> {});
  }

  /** Takes a checkpoint, which is run between the problems and may throw to end the work. */
  public Gallery(Study study, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    cast = new Cast(study.algorithmLabels());
    study.byProblem().forEach((label, rows) -> plots.put(label, new ConvergencePlots(rows, cast)));
    summaries = new Summaries(cast, plots, study);
    if (!study.figures().isEmpty()) {
      sections.add(
          new Section("Figures", List.of(), study.figures().stream().map(this::asked).toList()));
    }
    List<Exhibit> across =
        summaries.acrossProblems().stream().map(draft -> exhibit("", draft)).toList();
    if (!across.isEmpty()) {
      sections.add(new Section("Across the problems", List.of(), across));
    }
    plots.forEach((label, its) -> sections.add(problem(label, its)));
    Profiles profiles = new Profiles(study);
    List<Exhibit> shown =
        profiles.goals().stream().map(goal -> profile(profiles, goal, study.rows())).toList();
    if (!shown.isEmpty()) {
      // In a ranking, they matter more than any one problem.
      int place = sections.size() - (study.isRanked() ? plots.size() : 0);
      sections.add(place, new Section("Performance profiles", List.of(), shown));
    }
  }

  public Cast cast() {
    return cast;
  }

  public List<Section> sections() {
    return sections;
  }

  public List<Figure> figures() {
    return sections.stream().flatMap(s -> s.exhibits().stream()).map(Exhibit::figure).toList();
  }

  /** Returns the points of every convergence curve, for plotting with other tools. */
  public String curvesAsCsv() {
    Csv csv = new Csv();
    csv.line(
        List.of(
            "problemLabel",
            "algorithmLabel",
            "cost",
            "measure",
            "x",
            "median",
            "low",
            "high",
            "formatVersion",
            "referenceFlag"));
    plots.forEach(
        (problem, its) -> {
          checkpoint.run();
          String flag =
              its.rows().stream()
                  .map(StudyRow::referenceFlag)
                  .filter(word -> !word.isEmpty())
                  .findFirst()
                  .orElse("");
          for (Cost cost : Cost.values()) {
            for (Measure measure : its.listed()) {
              String name = measure.key();
              for (Curve curve : its.curves(measure, cost)) {
                addLines(csv, List.of(problem, curve.label, cost.key(), name), curve, flag);
              }
            }
          }
        });
    return csv.toString();
  }

  private static void addLines(Csv csv, List<String> labels, Curve curve, String flag) {
    for (int i = 0; i < curve.x.length; i++) {
      List<Object> line = new ArrayList<>(labels);
      line.addAll(
          List.of(
              curve.x[i], curve.y[i], curve.low[i], curve.high[i], Fields.FORMAT_VERSION, flag));
      csv.line(line);
    }
  }

  private Exhibit asked(FigureRequest request) {
    checkpoint.run();
    List<Panel> panels = new ArrayList<>();
    List<StudyRow> rows = new ArrayList<>();
    for (String label : request.problems().isEmpty() ? plots.keySet() : request.problems()) {
      ConvergencePlots its = Objects.requireNonNull(plots.get(label));
      panels.add(its.plot(its.measure(request.y()), request.x()).withTitle(label));
      rows.addAll(its.rows());
    }
    return new Exhibit(figure(request.name(), panels, rows), request.caption(), Optional.empty());
  }

  private Section problem(String label, ConvergencePlots its) {
    checkpoint.run();
    String stem = stemOf(label);
    List<StudyRow> rows = its.rows();
    List<Exhibit> exhibits = new ArrayList<>();
    if (rows.stream().flatMap(row -> row.runs().stream()).anyMatch(StoredRun::hasResult)) {
      summaries.of(its).forEach(draft -> exhibits.add(exhibit(stem + "-", draft)));
      for (Cost cost : Cost.values()) {
        List<Panel> panels = its.shown().stream().<Panel>map(m -> its.plot(m, cost)).toList();
        exhibits.add(
            new Exhibit(figure(stem + "-" + cost.key(), panels, rows), "", Optional.of(cost)));
      }
    }
    boolean all = rows.size() <= Cast.MOST_CURVES;
    List<String> leads =
        cast.leadsOf(its.bestFirst().stream().map(StudyRow::algorithmLabel).toList());
    List<Panel> recovered =
        Recoveries.of(
            rows.stream().filter(row -> all || leads.contains(row.algorithmLabel())).toList(),
            its,
            cast);
    if (!recovered.isEmpty()) {
      String caption =
          "The last point of "
              + (all ? "each algorithm" : "the first algorithm and the five best others")
              + " on the first draw.";
      exhibits.add(
          new Exhibit(figure(stem + "-recovered", recovered, rows), caption, Optional.empty()));
    }
    return new Section(label, rows, exhibits);
  }

  private Exhibit exhibit(String prefix, Summaries.Draft draft) {
    checkpoint.run();
    return new Exhibit(
        figure(prefix + stemOf(draft.suffix()), draft.panels(), draft.rows()),
        draft.caption(),
        Optional.empty());
  }

  private static String stemOf(String label) {
    String plain = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem =
        plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
    return stem.isEmpty() ? "problem" : stem;
  }

  private Exhibit profile(Profiles profiles, Profiles.Goal goal, List<StudyRow> rows) {
    // Where each step takes one gradient, two panels would be the same.
    boolean counted = rows.stream().anyMatch(StudyRow::gradientsDifferFromSteps);
    List<Panel> panels =
        Stream.of(Cost.values())
            .filter(cost -> counted || cost != Cost.GRADIENTS)
            .<Panel>map(cost -> profiles.plot(goal, cost))
            .toList();
    String caption =
        "The share of draws on which an algorithm "
            + goal.deed()
            + ", within a factor of the least cost. Higher is better.";
    return new Exhibit(figure("profile-" + goal.name(), panels, rows), caption, Optional.empty());
  }

  /** Names a figure, and warns in it of the references that its rows were measured against. */
  private Figure figure(String wanted, List<Panel> panels, List<StudyRow> rows) {
    String name = wanted;
    while (!names.add(name.toLowerCase(Locale.ROOT))) {
      name = wanted + "-" + (1 + repeats.merge(wanted, 1, Integer::sum));
    }
    return new Figure(name, panels, ReferenceWarning.about(rows));
  }
}
