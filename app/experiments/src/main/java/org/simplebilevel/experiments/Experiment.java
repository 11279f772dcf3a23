package org.simplebilevel.experiments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.file.ExperimentFile;
import org.simplebilevel.experiments.internal.plan.GridSize;
import org.simplebilevel.experiments.internal.plan.Plan;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.FileNames;
import org.simplebilevel.experiments.internal.setting.Scalars;
import org.simplebilevel.experiments.internal.store.Ledger;
import org.simplebilevel.experiments.internal.store.RedoReasons;
import org.simplebilevel.experiments.internal.store.Store;
import org.simplebilevel.experiments.internal.study.FigureRequest;
import org.simplebilevel.experiments.internal.study.Outline;
import org.simplebilevel.experiments.internal.study.Published;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.Task;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Metric;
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
  private static final int MOST_FIGURES = 1000;
  private static final long GRACE_NANOS = 3_000_000_000L;

  private record Problem(Choices settings, List<Choices> algorithms) {}

  private final List<Problem> problems = new ArrayList<>();
  private final List<Choices> algorithms = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<FigureRequest> figures = new ArrayList<>();
  private final Map<List<String>, Published> published = new LinkedHashMap<>();
  private final Map<String, Object> objects = new LinkedHashMap<>();
  private Choices common = Choices.none();
  private Choices forced = Choices.none();
  private String title = "Comparison";
  private List<Double> accuracies = List.of();
  private boolean ranked;
  private int runs = 1;
  private long seed;
  private Set<FigureFormat> formats = EnumSet.allOf(FigureFormat.class);
  private Optional<Path> home = Optional.empty();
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
    experiment.home = Optional.ofNullable(file.toAbsolutePath().getParent());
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
    requireNoAlgorithm(problem.choices());
    problems.add(
        new Problem(
            problem.choices(),
            itsAlgorithms.stream().map(one -> one.choices().asAlgorithm()).toList()));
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
    algorithms.add(algorithm.choices().asAlgorithm());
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
    Choices one = Choices.of(setting, value);
    requireNoAlgorithm(one);
    common = common.overriddenBy(one);
    return this;
  }

  /** Sets values for all runs, over anything that the experiment says elsewhere. */
  public Experiment override(Settings settings) {
    requireNoAlgorithm(settings.choices());
    forced = forced.overriddenBy(settings.choices());
    return this;
  }

  /** Stops runs by this rule instead of the tolerance. */
  public Experiment stop(String spec) {
    return set(Setting.STOP, spec);
  }

  /** Adds a metric, which is built afresh for each run and recorded along it. */
  public Experiment metric(String spec) {
    return set(
        Setting.METRICS,
        Stream.concat(common.list(Setting.METRICS).stream(), Stream.of(spec)).toList());
  }

  /**
   * Adds a metric that is an object. Parallel runs share it, and are never taken from an earlier
   * time.
   */
  public Experiment metric(String name, Metric metric) {
    return define(name, metric).metric(name);
  }

  /**
   * Sets the relative distances to the reference at which performance profiles are drawn; by
   * default, powers of ten that the runs reach.
   *
   * @throws InputException unless each is between 0 and 1
   */
  public Experiment accuracies(double... distances) {
    accuracies = Outline.checked(distances);
    return this;
  }

  /**
   * Sets whether the tables lead with a {@linkplain Results#ranking ranking} of the algorithms. A
   * ranked study takes an algorithm's refusal of a problem to mean that it does not apply.
   */
  public Experiment ranked(boolean wanted) {
    ranked = wanted;
    return this;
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
   * @param y {@code inner-gap}, {@code inner-value}, {@code outer-gap}, {@code outer-value}, {@code
   *     distance} or the name of a metric
   * @param x {@code iterations}, {@code gradients} or {@code seconds}
   * @param problemLabels the problems to show; empty for all
   */
  public Experiment figure(
      String name, String caption, String y, String x, List<String> problemLabels) {
    if (figures.stream().anyMatch(figure -> figure.name().equalsIgnoreCase(name))) {
      throw new InputException("two figures are named '" + name + "'");
    }
    if (figures.size() == MOST_FIGURES) {
      throw new InputException("a study may ask for at most " + MOST_FIGURES + " figures");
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
   * report there. If another command is using the folder, it waits. If the folder shows a study
   * that this one does not include, that is first moved to its subfolder {@code earlier}.
   *
   * @throws InputException if a spec is wrong, a file is missing or the folder cannot be written
   * @throws CancellationException if it is cancelled while it waits, or during long planning or
   *     drawing
   */
  public Results run(Path folder) {
    Engine plugins = engineWithObjects();
    listener.onPhase("planning");
    Runnable planning = checkpoint("interrupted before the first run; nothing was changed");
    Plan plan = plan(plugins, planning);
    Outline outline = plan.outline(title, notes, figures, accuracies, ranked);
    List<Task> tasks = plan.tasks();
    Store store = new Store(folder);
    store.requireHarmless(
        tasks.stream().flatMap(task -> task.inputs().keySet().stream()).distinct().toList());
    return store.locked(
        () -> listener.onWaiting(folder),
        cancelled,
        () -> {
          Ledger ledger = new Ledger(store, outline);
          List<Task> missing = missing(tasks, ledger, planning);
          RedoReasons.of(missing, outline, store, planning).forEach(listener::onNotice);
          store.begin(outline, listener);
          listener.onStart(tasks.size() - missing.size(), tasks.size());
          if (!missing.isEmpty()) {
            executor.execute(
                plugins,
                missing.stream().map(RunTask::new).toList(),
                run -> ledger.add(run.stored(), () -> listener.onRun(run)),
                cancelled);
          }
          Study study = new Study(outline, ledger.runs());
          String rest =
              "the runs and the tables are saved, and compare " + folder + " draws the rest";
          store.publish(study, formats, listener, checkpoint("interrupted; " + rest));
          return new Results(study);
        });
  }

  private static List<Task> missing(List<Task> tasks, Ledger ledger, Runnable checkpoint) {
    List<Task> missing = new ArrayList<>();
    for (Task task : tasks) {
      checkpoint.run();
      // A failure may have come from the machine, so it is tried again.
      if (!ledger.load(task.key(), StoredRun::hasResult)) {
        missing.add(task);
      }
    }
    return missing;
  }

  /**
   * Returns a check that ends cancelled work, once that has had the time that small studies take.
   */
  private Runnable checkpoint(String message) {
    long start = System.nanoTime();
    return () -> {
      if (cancelled.getAsBoolean() && System.nanoTime() - start > GRACE_NANOS) {
        throw new CancellationException(message);
      }
    };
  }

  private Engine engineWithObjects() {
    Engine plugins = engine.get();
    for (Map.Entry<String, Object> object : objects.entrySet()) {
      plugins = plugins.define(object.getKey(), object.getValue());
    }
    return plugins;
  }

  private Plan plan(Engine plugins, Runnable checkpoint) {
    List<Problem> stated = problems.isEmpty() ? List.of(new Problem(common, List.of())) : problems;
    Choices shared = common.only(setting -> setting != Setting.LABEL);
    List<Problem> grids = new ArrayList<>();
    double rows = 0;
    for (Problem problem : stated) {
      List<Choices> own = problem.algorithms().isEmpty() ? algorithms : problem.algorithms();
      List<Choices> methods =
          own.isEmpty()
              ? List.of(
                  Choices.of(
                      Setting.ALGORITHM, plugins.catalog().defaultFor(Component.Role.ALGORITHM)))
              : own;
      Choices settings = layered(layered(shared, problem.settings()), forced);
      List<Choices> free =
          methods.stream().map(method -> method.only(setting -> !forced.has(setting))).toList();
      grids.add(new Problem(settings, free));
      rows += GridSize.pointsOf(settings) * free.stream().mapToDouble(GridSize::pointsOf).sum();
      GridSize.requireFewRows(rows);
    }
    GridSize.requireFewRuns(rows * runs);
    Plan plan = new Plan(plugins, new FileNames(home), seed, runs, published, checkpoint);
    grids.forEach(grid -> plan.add(grid.settings(), grid.algorithms()));
    return plan;
  }

  /** A count of steps goes with its reference, so another reference does not inherit it. */
  private static Choices layered(Choices below, Choices above) {
    return below
        .only(setting -> setting != Setting.REFERENCE_ITERATIONS || !above.has(Setting.REFERENCE))
        .overriddenBy(above);
  }

  private static void requireNoAlgorithm(Choices settings) {
    if (settings.has(Setting.ALGORITHM)) {
      throw new InputException("list an algorithm under algorithms");
    }
  }
}
