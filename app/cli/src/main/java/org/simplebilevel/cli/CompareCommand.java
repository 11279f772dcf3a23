package org.simplebilevel.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.experiments.internal.setting.Scalars;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs problems by algorithms by draws, from flags or from a file. */
@Command(
    name = "compare",
    description = "Compares algorithms on problems, and writes tables, figures and a report.",
    footer = {
      "",
      "Example:",
      "  bilevel compare --problem 'phillips(n=200)' --algorithm big-sam \\",
      "    --algorithm 'ibig-sam(alpha=[3,10])' --stop 'iterations(2000)' --runs 10 --out results",
      "",
      "Exit status: 0 all runs are done, 3 interrupted, 2 bad input, 1 a fault."
    })
final class CompareCommand extends ExperimentCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "An experiment in YAML; or a folder of results, whose report is drawn again.")
  @Nullable Path file;

  @Mixin DataOptions data = new DataOptions();

  @Option(
      names = "--problem",
      paramLabel = "SPEC",
      order = 7,
      description = "A generated problem; repeatable. A list in a spec makes a grid.")
  List<String> problems = new ArrayList<>();

  @Mixin FunctionOptions functions = new FunctionOptions();

  @Option(
      names = "--algorithm",
      paramLabel = "SPEC",
      order = 20,
      description = "A method; repeatable. A list in a spec makes a grid.")
  List<String> algorithms = new ArrayList<>();

  @Mixin RunOptions limits = new RunOptions();

  @Option(
      names = "--assess",
      order = 26,
      description = "Measures each run's accuracy against the true solution.")
  @Nullable Boolean assess;

  @Option(
      names = "--reference",
      paramLabel = "WHAT",
      order = 27,
      description =
          "The point for gaps and distances: an algorithm's spec, a file, planted or none"
              + " (default: the true solution).")
  @Nullable String reference;

  @Option(
      names = "--reference-iterations",
      paramLabel = "N",
      order = 28,
      description = "Takes the Nth iterate of the reference's algorithm.")
  @Nullable String referenceIterations;

  @Option(
      names = "--metric",
      paramLabel = "SPEC",
      order = 29,
      description =
          "A number to record along each run, such as psnr; repeatable. See: list metric.")
  List<String> metrics = new ArrayList<>();

  @Option(
      names = "--accuracy",
      paramLabel = "LIST",
      split = ",",
      order = 30,
      description =
          "Relative distances at which to draw performance profiles, such as 1e-2,1e-4 (default: some that the runs reach).")
  List<String> accuracies = new ArrayList<>();

  @Option(
      names = "--threads-per-run",
      paramLabel = "N",
      order = 44,
      description = "Threads for one run; runs share --threads (default: 1).")
  @Nullable Integer threadsPerRun;

  @Option(
      names = "--no-warm-up",
      order = 45,
      description = "Skips the untimed runs, so that the first timings include compilation.")
  boolean cold;

  @Override
  Map<Path, Results> runAll(Engine engine) {
    if (file != null && (data.isGiven() || !problems.isEmpty() || !algorithms.isEmpty())) {
      throw new InputException(file + " names the problems and algorithms; drop it or those flags");
    }
    if (file != null && Files.isDirectory(file)) {
      return Map.of(file, redraw(file));
    }
    Experiment experiment = file == null ? fromFlags() : Experiment.read(file);
    if (!accuracies.isEmpty()) {
      experiment.accuracies(
          accuracies.stream().mapToDouble(text -> Scalars.positive("--accuracy", text)).toArray());
    }
    return Map.of(folder(), runInto(folder(), experiment.override(shared()), engine));
  }

  private Results redraw(Path stored) {
    if (!shared().equals(Settings.none())
        || runs != null
        || seed != null
        || folder != null
        || !accuracies.isEmpty()) {
      throw new InputException(
          stored + " is a folder of results, which is only drawn again; drop the other flags");
    }
    return Results.redraw(
        stored,
        figureFormats == null
            ? EnumSet.allOf(FigureFormat.class)
            : FigureFormat.parse(figureFormats),
        new ExperimentDisplay(status, err()));
  }

  private Experiment fromFlags() {
    Experiment experiment = new Experiment();
    if (data.isGiven()) {
      if (data.locations().contains("-")) {
        throw new InputException("a study reads its data again and again; give a file, not -");
      }
      experiment.problem(
          data.table
              .settings()
              .with(Setting.MATRIX, data.matrix)
              .with(Setting.RHS, data.rhs)
              .with(Setting.DATA, data.data));
    } else if (problems.isEmpty()) {
      throw new InputException(
          "give --problem SPEC, --matrix FILE --rhs FILE, --data FILE, or a YAML file");
    }
    problems.forEach(experiment::problem);
    algorithms.forEach(experiment::algorithm);
    return experiment;
  }

  private Settings shared() {
    return Settings.none()
        .with(Setting.INTERCEPT, data.intercept ? true : null)
        .with(Setting.WEIGHTS, data.weights)
        .with(Setting.THEN, functions.later)
        .with(Setting.LOSS, functions.loss)
        .with(Setting.PENALTY, functions.penalty)
        .with(Setting.OUTER, functions.outer)
        .with(Setting.START, limits.start)
        .with(Setting.TOLERANCE, limits.tolerance)
        .with(Setting.STOP, limits.stop)
        .with(Setting.MAX_ITERATIONS, limits.maxIterations)
        .with(Setting.MAX_SECONDS, limits.maxSeconds)
        .with(Setting.METRICS, metrics)
        .with(Setting.ASSESS, assess)
        .with(Setting.REFERENCE, reference)
        .with(Setting.REFERENCE_ITERATIONS, referenceIterations)
        .with(Setting.THREADS_PER_RUN, threadsPerRun)
        .with(Setting.WARM_UP, cold ? false : null);
  }
}
