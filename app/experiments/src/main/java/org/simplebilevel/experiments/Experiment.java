package org.simplebilevel.experiments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.ProblemSource;

/**
 * Problems by algorithms by seeded runs. A list in a spec makes a grid.
 *
 * <pre>{@code
 * Results results =
 *     new Experiment().problem(problem).algorithm(one).algorithm(other).runs(10).run(folder);
 * }</pre>
 *
 * <p>An algorithm's settings override a problem's, and those override the experiment's.
 */
public final class Experiment {
  private record Problem(Settings settings, List<Settings> algorithms) {}

  private final List<Problem> problems = new ArrayList<>();
  private final List<Settings> algorithms = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<FigureRequest> figures = new ArrayList<>();
  private final Map<List<String>, Published> published = new LinkedHashMap<>();
  private final Map<String, Object> objects = new LinkedHashMap<>();
  private Settings common = Settings.none();
  private Settings forced = Settings.none();
  private String title = "Comparison";
  private int runs = 1;
  private long seed;
  private Set<FigureFormat> formats = EnumSet.allOf(FigureFormat.class);
  private UnaryOperator<Settings> located = settings -> settings;
  private Supplier<Engine> engine = Bilevel::engine;
  private RunExecutor executor = RunExecutor.local();
  private ExperimentListener listener = new ExperimentListener() {};
  private BooleanSupplier cancelled = () -> false;

  /** Starts an experiment with no problem and no algorithm. */
  public Experiment() {}

  /**
   * Reads an experiment from a YAML file. Its relative paths start from the file's folder.
   *
   * @throws InputException with the line and the mend
   */
  public static Experiment read(Path file) {
    Experiment experiment = ExperimentFile.read(file);
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    experiment.located = settings -> Relocation.of(settings, Relocation.within(folder));
    return experiment;
  }

  /**
   * Reads an experiment from YAML text.
   *
   * @param name stands for the text in messages
   */
  public static Experiment parse(String yaml, String name) {
    return ExperimentFile.parse(yaml, name);
  }

  /** Sets the heading of the report. */
  public Experiment title(String text) {
    title = text;
    return this;
  }

  /** Adds a paragraph of plain text to the report. */
  public Experiment note(String text) {
    notes.add(text);
    return this;
  }

  /** Adds a generated problem, or a grid of them. */
  public Experiment problem(String spec) {
    return problem(Settings.of(Setting.PROBLEM, spec));
  }

  /** Adds a problem that an object makes. Its runs are never taken from an earlier time. */
  public Experiment problem(String name, ProblemSource source) {
    return define(name, source).problem(name);
  }

  /** Adds a problem, generated or from files, with settings of its own. */
  public Experiment problem(Settings problem) {
    return problem(problem, List.of());
  }

  /** Adds a problem with algorithms that run on it in place of the experiment's. */
  public Experiment problem(Settings problem, List<Settings> itsAlgorithms) {
    requireNoAlgorithm(problem);
    itsAlgorithms.forEach(Experiment::requireAlgorithm);
    problems.add(new Problem(problem, List.copyOf(itsAlgorithms)));
    return this;
  }

  /** Adds an algorithm, or a grid of them. Without any, the default one runs. */
  public Experiment algorithm(String spec) {
    return algorithm(Settings.of(Setting.ALGORITHM, spec));
  }

  /** Adds an algorithm that is an object. Its runs are never taken from an earlier time. */
  public Experiment algorithm(String name, Algorithm method) {
    return define(name, method).algorithm(name);
  }

  /** Adds an algorithm with its own label, start, tolerance, stopping rule or budgets. */
  public Experiment algorithm(Settings algorithm) {
    requireAlgorithm(algorithm);
    algorithms.add(algorithm);
    return this;
  }

  /** Lets a name stand for an object in this experiment's specs, as {@link Engine#define} does. */
  public Experiment define(String name, Object object) {
    if (objects.putIfAbsent(name, object) != null) {
      throw new InputException("the name '" + name + "' is defined twice");
    }
    return this;
  }

  /** Sets a value for all runs whose problem and algorithm do not set it. */
  public Experiment set(Setting setting, Object value) {
    Settings one = Settings.of(setting, value);
    requireNoAlgorithm(one);
    common = common.overriddenBy(one);
    return this;
  }

  /** Sets values for all runs, over anything that the experiment says elsewhere. */
  public Experiment override(Settings settings) {
    requireNoAlgorithm(settings);
    forced = forced.overriddenBy(settings);
    return this;
  }

  /** Stops runs by this rule instead of the tolerance. */
  public Experiment stop(String spec) {
    return set(Setting.STOP, spec);
  }

  /** Sets how many draws of each problem are run; by default 1. */
  public Experiment runs(int count) {
    runs = (int) Scalars.whole("runs", String.valueOf(count), 1, Plan.MOST_RUNS);
    return this;
  }

  /** Sets the seed of the first draw, by default 0. Each further draw takes the next number. */
  public Experiment seed(long first) {
    seed = first;
    return this;
  }

  /**
   * Shows a publication's mean figures beside those of a problem and an algorithm, named by their
   * labels. Either figure may be NaN.
   */
  public Experiment published(String problem, String algorithm, double iterations, double seconds) {
    published.put(List.of(problem, algorithm), new Published(iterations, seconds));
    return this;
  }

  /**
   * Adds a figure with a panel for each problem.
   *
   * @param name that of its file
   * @param y {@code inner-gap}, {@code outer-value} or {@code distance}
   * @param x {@code iterations}, {@code gradients} or {@code seconds}
   * @param problemLabels the problems to show; empty for all
   */
  public Experiment figure(
      String name, String caption, String y, String x, List<String> problemLabels) {
    if (figures.stream().anyMatch(figure -> figure.name().equalsIgnoreCase(name))) {
      throw new InputException("two figures are named '" + name + "'");
    }
    figures.add(FigureRequest.of(name, caption, y, x, problemLabels));
    return this;
  }

  /** Sets the formats of the figure files; by default, all. */
  public Experiment figureFormats(Set<FigureFormat> wanted) {
    formats = Set.copyOf(wanted);
    return this;
  }

  /** Sets the plugins, and the threads that the runs share; by default, {@link Bilevel#engine}. */
  public Experiment engine(Engine plugins) {
    engine = () -> plugins;
    return this;
  }

  /** Sets where the runs are done; by default, in parallel in this process. */
  public Experiment executor(RunExecutor runner) {
    executor = runner;
    return this;
  }

  /** Sets who is told of progress. */
  public Experiment listener(ExperimentListener watcher) {
    listener = watcher;
    return this;
  }

  /** Ends the experiment early, keeping the finished runs, once the signal is true. */
  public Experiment cancelWhen(BooleanSupplier signal) {
    cancelled = signal;
    return this;
  }

  /**
   * Does the runs that the folder does not hold yet, and writes the tables, the figures and the
   * report there. If another command is using the folder, it waits.
   *
   * @throws InputException if a spec is wrong, a file is missing or the folder cannot be written
   * @throws java.util.concurrent.CancellationException if it is cancelled while it waits
   */
  public Results run(Path folder) {
    Engine plugins = engineWithObjects();
    Plan plan = plan(plugins);
    Outline outline = plan.outline(title, notes, figures);
    List<RunTask> tasks = plan.tasks();
    Store store = new Store(folder);
    store.requireHarmless(
        tasks.stream().flatMap(task -> task.inputs().keySet().stream()).distinct().toList());
    return store.locked(
        () -> listener.onWaiting(folder),
        cancelled,
        () -> {
          store.save(outline);
          Collection<RunRecord> finished = finish(plugins, tasks, new Ledger(store, outline));
          Results results = new Results(outline, finished);
          ReportFiles.write(results, folder, formats);
          return results;
        });
  }

  private Collection<RunRecord> finish(Engine plugins, List<RunTask> tasks, Ledger ledger) {
    // A failure may have come from the machine, so it is tried again.
    List<RunTask> missing =
        tasks.stream().filter(task -> !ledger.load(task.key(), RunRecord::hasResult)).toList();
    listener.onStart(tasks.size() - missing.size(), tasks.size());
    if (!missing.isEmpty()) {
      executor.execute(plugins, missing, run -> ledger.add(run, listener), cancelled);
    }
    return ledger.runs();
  }

  private Engine engineWithObjects() {
    Engine plugins = engine.get();
    for (Map.Entry<String, Object> object : objects.entrySet()) {
      plugins = plugins.define(object.getKey(), object.getValue());
    }
    return plugins;
  }

  private Plan plan(Engine plugins) {
    List<Problem> stated = problems.isEmpty() ? List.of(new Problem(common, List.of())) : problems;
    Settings shared = common.only(setting -> setting != Setting.LABEL);
    Plan plan = new Plan(plugins, located, seed, runs, published);
    for (Problem problem : stated) {
      List<Settings> own = problem.algorithms().isEmpty() ? algorithms : problem.algorithms();
      List<Settings> methods =
          own.isEmpty()
              ? List.of(
                  Settings.of(
                      Setting.ALGORITHM, plugins.catalog().defaultFor(Component.Role.ALGORITHM)))
              : own;
      plan.add(
          layered(layered(shared, problem.settings()), forced),
          methods.stream().map(method -> method.only(setting -> !forced.has(setting))).toList());
    }
    return plan;
  }

  /** A count of steps goes with its reference, so another reference does not inherit it. */
  private static Settings layered(Settings below, Settings above) {
    return below
        .only(setting -> setting != Setting.REFERENCE_ITERATIONS || !above.has(Setting.REFERENCE))
        .overriddenBy(above);
  }

  private static void requireNoAlgorithm(Settings settings) {
    if (settings.has(Setting.ALGORITHM)) {
      throw new InputException("list an algorithm under algorithms");
    }
  }

  static void requireAlgorithm(Settings settings) {
    if (!settings.has(Setting.ALGORITHM)) {
      throw new InputException("an entry of algorithms needs the key algorithm, with a spec");
    }
    Set<String> misplaced = settings.only(Setting::belongsToProblem).byKey().keySet();
    if (!misplaced.isEmpty()) {
      throw new InputException(misplaced + " belongs to a problem, whose algorithms all share it");
    }
  }
}
