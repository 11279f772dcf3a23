package org.simplebilevel.experiments.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.FileNames;
import org.simplebilevel.experiments.internal.study.Cell;
import org.simplebilevel.experiments.internal.study.FigureRequest;
import org.simplebilevel.experiments.internal.study.Outline;
import org.simplebilevel.experiments.internal.study.Published;
import org.simplebilevel.experiments.internal.study.Task;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.InputException;

/** The cells of an experiment and the tasks behind them, in the order of their draws. */
public final class Plan {
  public static final int MOST_RUNS = 1_000_000;

  private final TaskMaker maker;
  private final FileNames files;
  private final Runnable checkpoint;
  private final long firstSeed;
  private final int runs;
  private final Map<List<String>, Published> unmatched;
  private final Grid problems = new Grid();
  private final Map<String, Grid> algorithmsByProblem = new HashMap<>();
  private final Set<List<String>> planned = new HashSet<>();
  private final Map<String, String> labels = new HashMap<>();
  private final Set<String> takenLabels = new HashSet<>();
  private final List<Cell> cells = new ArrayList<>();
  private final Set<String> metrics = new LinkedHashSet<>();
  private final Map<String, Task> tasks = new LinkedHashMap<>();

  /**
   * Starts an empty plan.
   *
   * @param published figures under the labels of a problem and an algorithm
   * @param checkpoint is run between the tasks, and may throw to end the planning
   */
  public Plan(
      Engine engine,
      FileNames files,
      long firstSeed,
      int runs,
      Map<List<String>, Published> published,
      Runnable checkpoint) {
    this.maker = new TaskMaker(engine, files);
    this.files = files;
    this.checkpoint = checkpoint;
    this.firstSeed = firstSeed;
    this.runs = runs;
    this.unmatched = new LinkedHashMap<>(published);
  }

  /**
   * Adds the grid of a problem, by the grids of its algorithms. What is there already counts once.
   */
  public void add(Choices problem, List<Choices> algorithms) {
    for (Grid.Point point : problems.expand(problem)) {
      Grid methods = algorithmsByProblem.computeIfAbsent(point.label(), label -> new Grid());
      add(
          point,
          algorithms.stream()
              .flatMap(algorithm -> methods.expand(algorithm).stream())
              .filter(algorithm -> planned.add(List.of(point.label(), algorithm.label())))
              .toList());
    }
  }

  private void add(Grid.Point problem, List<Grid.Point> algorithms) {
    for (Grid.Point algorithm : algorithms) {
      Choices settings = files.locate(problem.settings().overriddenBy(algorithm.settings()));
      List<String> keys = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        checkpoint.run();
        Task task = maker.task(settings, firstSeed + run);
        tasks.putIfAbsent(task.key(), task);
        keys.add(task.key());
        metrics.addAll(task.metricNames());
      }
      Published published = unmatched.remove(List.of(problem.label(), algorithm.label()));
      cells.add(
          new Cell(
              shown(problem.label()),
              shown(algorithm.label()),
              specsOfAllSeeds(settings),
              keys,
              Optional.ofNullable(published)));
    }
  }

  public Outline outline(
      String title,
      List<String> notes,
      List<FigureRequest> figures,
      List<Double> accuracies,
      boolean ranked) {
    if (!unmatched.isEmpty()) {
      List<String> given = unmatched.keySet().iterator().next();
      throw new InputException(
          "published figures are given for '"
              + String.join("' with '", given)
              + "', but no problem and algorithm have these labels");
    }
    List<String> problems = cells.stream().map(Cell::problemLabel).distinct().toList();
    Set<String> known = Set.copyOf(problems);
    List<FigureRequest> asked = figures.stream().map(f -> f.withLabels(this::shown)).toList();
    for (FigureRequest figure : asked) {
      FigureRequest.requireMeasure(figure.y(), metrics);
      if (!known.containsAll(figure.problems())) {
        throw new InputException(
            "the problems of the figure " + figure.name() + " must be among " + problems);
      }
    }
    return new Outline(title, List.copyOf(notes), List.copyOf(cells), asked, accuracies, ranked);
  }

  public List<Task> tasks() {
    return List.copyOf(tasks.values());
  }

  /** Returns a label without absolute paths. Labels that differ still do. */
  private String shown(String label) {
    return labels.computeIfAbsent(
        label,
        typed -> {
          String name = files.shown(typed);
          String free = name;
          for (int i = 2; !takenLabels.add(free); i++) {
            free = name + " #" + i;
          }
          return free;
        });
  }

  /** Returns the full specs, less a seed that each run fills in for itself. */
  private Map<String, String> specsOfAllSeeds(Choices settings) {
    Map<String, String> specs = new LinkedHashMap<>();
    Map<String, String> next = maker.task(settings, firstSeed + 1).recorded().texts("specs");
    settings
        .get(Setting.DATA)
        .or(() -> settings.get(Setting.MATRIX))
        .ifPresent(location -> specs.put(Setting.PROBLEM.key(), files.shown(location)));
    maker
        .task(settings, firstSeed)
        .recorded()
        .texts("specs")
        .forEach(
            (role, text) -> specs.put(role, text.equals(next.get(role)) ? text : unseeded(text)));
    return specs;
  }

  private String unseeded(String text) {
    String seed = "seed=" + firstSeed;
    return text.replace(", " + seed + ")", ")")
        .replace(seed + ", ", "")
        .replace("(" + seed + ")", "");
  }
}
