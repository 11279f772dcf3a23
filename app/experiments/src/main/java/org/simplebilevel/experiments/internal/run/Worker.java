package org.simplebilevel.experiments.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.internal.io.Checksums;
import org.simplebilevel.experiments.internal.reference.References;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.setting.Choices;
import org.simplebilevel.experiments.internal.setting.DataSettings;
import org.simplebilevel.experiments.internal.setting.Form;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Task;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.PluginException;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.Status;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Metric;
import org.simplebilevel.spi.io.DataFiles;
import org.simplebilevel.spi.io.Dataset;

/**
 * Does runs in this process. Each run builds its problem afresh; only data files, references and
 * compiled code are shared. Threads may share a worker.
 */
public final class Worker {
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w-])[-+.\\d][-+.\\deE]*");
  private static final int WARM_KINDS = 1000;

  private final Engine plugins;
  private final Map<Integer, Engine> engines = new ConcurrentHashMap<>();
  private final Checksums checksums = new Checksums();
  private final RecentValues<Dataset> datasets = new RecentValues<>(2);
  private final RecentValues<Boolean> warm = new RecentValues<>(WARM_KINDS);
  private final RecentValues<Yardstick> references;

  /** Creates a worker with the engine's plugins. Tasks say how many threads they use. */
  public Worker(Engine engine) {
    this.plugins = engine;
    this.references = new RecentValues<>(4 * engine.threads());
  }

  /**
   * Does a run. Whatever it throws becomes its record.
   *
   * @return the record, or empty if the run was cancelled or its thread interrupted
   */
  public Optional<StoredRun> run(Task task, BooleanSupplier cancelled) {
    try {
      return Optional.of(attempt(task, cancelled));
    } catch (CancellationException e) {
      return Optional.empty();
    } catch (InputException e) {
      String reason = String.valueOf(e.getMessage());
      return Optional.of(StoredRun.withoutResult(task, StoredRun.REFUSED, reason));
    } catch (OutOfMemoryError e) {
      return Optional.of(
          StoredRun.failure(task, "out of memory; use fewer threads or a larger heap"));
    } catch (Exception | Error e) {
      return Optional.of(
          StoredRun.failure(
              task, e instanceof PluginException ? String.valueOf(e.getMessage()) : e.toString()));
    }
  }

  private StoredRun attempt(Task task, BooleanSupplier cancelled) {
    requireUnchangedInputs(task);
    Choices settings = task.settings();
    Engine engine = engines.computeIfAbsent(settings.threadsPerRun(), plugins::withThreads);
    References search = new References(engine, settings, task.seed(), cancelled, List.of());
    Yardstick yardstick = references.get(task.draw(), () -> search.find(problem(engine, task)));
    if (settings.isOn(Setting.WARM_UP, true)) {
      warm.get(kindOf(settings), () -> warmUp(engine, task, yardstick, cancelled));
    }
    BilevelProblem problem = problem(engine, task);
    List<Gauge> gauges = gauges(engine, problem, task);
    Tracer tracer = new Tracer(yardstick, gauges);
    Result result =
        solver(engine, problem, task, yardstick).listener(tracer).cancelWhen(cancelled).solve();
    if (result.status() == Status.INTERRUPTED) {
      throw new CancellationException();
    }
    Accuracy accuracy = result.accuracy();
    Yardstick recorded = yardstick;
    boolean sound =
        result.status() != Status.DIVERGED
            && Double.isFinite(result.innerValue())
            && Double.isFinite(result.outerValue());
    if (sound && settings.isOn(Setting.ASSESS, false) && settings.has(Setting.REFERENCE)) {
      Yardstick solution =
          references.get(
              "solution " + task.draw(), () -> search.trueSolution(problem(engine, task)));
      accuracy = solution.accuracyOf(result.solution());
      recorded = yardstick.assessedBy(solution);
    }
    requireUnchangedInputs(task);
    return StoredRun.of(task.recorded(), problem, result, accuracy, recorded, tracer.trace())
        .withReadings(gauges.stream().map(gauge -> gauge.finish(task::shown)).toList())
        .withMessages(task::shown);
  }

  private static List<Gauge> gauges(Engine engine, BilevelProblem problem, Task task) {
    List<String> specs = task.settings().list(Setting.METRICS);
    List<String> names = task.metricNames();
    Context context = Context.of(problem).withSeed(task.seed());
    return IntStream.range(0, specs.size())
        .mapToObj(k -> new Gauge(names.get(k), engine.build(Metric.class, specs.get(k), context)))
        .toList();
  }

  private void requireUnchangedInputs(Task task) {
    task.inputs()
        .forEach(
            (path, sum) -> {
              if (!checksums.of(Path.of(path)).equals(sum)) {
                throw new InputException(path + " changed during the experiment; run it again");
              }
            });
  }

  /** Runs that differ only in numbers use the same code. */
  private static String kindOf(Choices settings) {
    String specs = settings.only(setting -> Form.of(setting) == Form.SPEC).toString();
    return NUMBER.matcher(specs).replaceAll("") + DataSettings.in(settings);
  }

  private boolean warmUp(Engine engine, Task task, Yardstick yardstick, BooleanSupplier cancelled) {
    BilevelProblem problem = problem(engine, task);
    WarmUp.repeat(
        done ->
            solver(engine, problem, task, yardstick)
                .listener(new Tracer(yardstick))
                .cancelWhen(done)
                .solve(),
        cancelled);
    return true;
  }

  private BilevelProblem problem(Engine engine, Task task) {
    Choices settings = task.settings();
    ProblemBuilder builder = data(engine, task);
    settings.get(Setting.WEIGHTS).ifPresent(builder::weights);
    if (settings.isOn(Setting.INTERCEPT, false)) {
      builder.intercept();
    }
    settings.get(Setting.LOSS).ifPresent(builder::loss);
    settings.get(Setting.PENALTY).ifPresent(builder::penalty);
    settings.get(Setting.OUTER).ifPresent(builder::outer);
    settings.list(Setting.THEN).forEach(builder::then);
    return builder.seed(task.seed()).build();
  }

  private ProblemBuilder data(Engine engine, Task task) {
    Choices settings = task.settings();
    Optional<String> operator = settings.get(Setting.MATRIX).filter(engine::namesOperator);
    if (operator.isPresent()) {
      String rhs = settings.get(Setting.RHS).orElseThrow();
      return engine.problem(operator.get(), engine.service(DataFiles.class).vector(rhs));
    }
    return settings.has(Setting.PROBLEM)
        ? engine.problem(settings.get(Setting.PROBLEM).orElseThrow())
        : engine.problem(dataset(engine, task));
  }

  private Dataset dataset(Engine engine, Task task) {
    Choices settings = task.settings();
    DataFiles files = engine.service(DataFiles.class);
    return datasets.get(
        DataSettings.in(settings) + " " + task.inputs(), () -> DataSettings.read(settings, files));
  }

  private static Solver solver(
      Engine engine, BilevelProblem problem, Task task, Yardstick yardstick) {
    // Runs may share a matrix and its norm, for which only the first would otherwise pay.
    problem.loss().lipschitz();
    Choices settings = task.settings();
    Solver solver = engine.solver(problem).seed(task.seed()).reference(yardstick::require);
    settings.get(Setting.ALGORITHM).ifPresent(solver::algorithm);
    settings.get(Setting.STOP).ifPresent(solver::stop);
    settings.number(Setting.TOLERANCE).ifPresent(solver::tolerance);
    settings.count(Setting.MAX_ITERATIONS).ifPresent(solver::maxIterations);
    settings.number(Setting.MAX_SECONDS).ifPresent(solver::maxSeconds);
    settings
        .get(Setting.START)
        .ifPresent(
            file -> solver.start(engine.service(DataFiles.class).vector(file, problem.names())));
    if (settings.isOn(Setting.ASSESS, false) && !settings.has(Setting.REFERENCE)) {
      solver.assess();
    }
    return solver;
  }
}
