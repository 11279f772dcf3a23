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

  public Gallery(Study study) {
    this(study, () -> {});
  }

  /** Takes a checkpoint, which is run between the problems and may throw to end the work. */
  public Gallery(Study study, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    List<String> series = study.algorithmLabels();
    Map<String, List<StudyRow>> byProblem = study.byProblem();
    byProblem.forEach((label, rows) -> plots.put(label, new ConvergencePlots(rows, series)));
    if (!study.figures().isEmpty()) {
      sections.add(
          new Section("Figures", List.of(), study.figures().stream().map(this::asked).toList()));
    }
    byProblem.forEach((label, rows) -> sections.add(problem(label, rows, series)));
    Profiles profiles = new Profiles(study);
    List<Exhibit> shown = profiles.goals().stream().map(goal -> profile(profiles, goal)).toList();
    if (!shown.isEmpty()) {
      sections.add(new Section("Performance profiles", List.of(), shown));
    }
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
            "formatVersion"));
    plots.forEach(
        (problem, its) -> {
          checkpoint.run();
          for (Cost cost : Cost.values()) {
            for (Measure measure : its.listed()) {
              String name = measure.key();
              its.plot(measure, cost).curves().stream()
                  .filter(curve -> curve.series != Curve.BACKDROP)
                  .forEach(
                      curve ->
                          addLines(csv, List.of(problem, curve.label, cost.key(), name), curve));
            }
          }
        });
    return csv.toString();
  }

  private static void addLines(Csv csv, List<String> labels, Curve curve) {
    for (int i = 0; i < curve.x.length; i++) {
      List<Object> line = new ArrayList<>(labels);
      line.addAll(
          List.of(curve.x[i], curve.y[i], curve.low[i], curve.high[i], Fields.FORMAT_VERSION));
      csv.line(line);
    }
  }

  private Exhibit asked(FigureRequest request) {
    checkpoint.run();
    List<Panel> panels = new ArrayList<>();
    for (String label : request.problems().isEmpty() ? plots.keySet() : request.problems()) {
      Optional.ofNullable(plots.get(label))
          .ifPresent(
              its -> panels.add(its.plot(its.measure(request.y()), request.x()).withTitle(label)));
    }
    return new Exhibit(figure(request.name(), panels), request.caption(), Optional.empty());
  }

  private Section problem(String label, List<StudyRow> rows, List<String> series) {
    checkpoint.run();
    String plain = label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem =
        plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
    String name = stem.isEmpty() ? "problem" : stem;
    ConvergencePlots its = Objects.requireNonNull(plots.get(label));
    List<Exhibit> exhibits = new ArrayList<>();
    if (rows.stream().flatMap(row -> row.runs().stream()).anyMatch(StoredRun::hasResult)) {
      for (Cost cost : Cost.values()) {
        List<Panel> panels = its.shown().stream().<Panel>map(m -> its.plot(m, cost)).toList();
        exhibits.add(new Exhibit(figure(name + "-" + cost.key(), panels), "", Optional.of(cost)));
      }
    }
    List<Panel> recovered = Recoveries.of(rows, series);
    if (!recovered.isEmpty()) {
      String caption = "The last point of each algorithm on the first draw.";
      exhibits.add(new Exhibit(figure(name + "-recovered", recovered), caption, Optional.empty()));
    }
    return new Section(label, rows, exhibits);
  }

  private Exhibit profile(Profiles profiles, Profiles.Goal goal) {
    List<Panel> panels = Stream.of(Cost.values()).<Panel>map(c -> profiles.plot(goal, c)).toList();
    String caption =
        "The share of draws on which an algorithm "
            + goal.deed()
            + ", within a factor of the least cost. Higher is better.";
    return new Exhibit(figure("profile-" + goal.name(), panels), caption, Optional.empty());
  }

  private Figure figure(String wanted, List<Panel> panels) {
    String name = wanted;
    while (!names.add(name.toLowerCase(Locale.ROOT))) {
      name = wanted + "-" + (1 + repeats.merge(wanted, 1, Integer::sum));
    }
    return new Figure(name, panels);
  }
}
