package org.simplebilevel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.RunReport;
import org.simplebilevel.experiments.Setting;
import org.simplebilevel.experiments.Settings;
import org.simplebilevel.runtime.Context;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.StoppingRule;
import org.simplebilevel.spi.io.DataFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solves one problem. */
@Command(
    name = "solve",
    description = "Solves one problem.",
    footer = {
      "",
      "Example:",
      "  bilevel solve --matrix A.csv --rhs b.csv --penalty nonnegative --outer smoothness --out x.csv",
      "",
      "Exit status: 0 converged or stopped, 3 not solved, 2 bad input, 1 a fault."
    })
final class SolveCommand extends BaseCommand {
  private static final String SOLVING = "solving";
  private static final String REPORTING = "writing the report";

  @Mixin ProblemOptions problem = new ProblemOptions();

  @Option(
      names = "--algorithm",
      paramLabel = "SPEC",
      order = 20,
      description = "The method (default: auto).")
  @Nullable String algorithm;

  @Mixin RunOptions limits = new RunOptions();

  @Option(
      names = "--assess",
      order = 26,
      description = "Finds the true solution first, and measures the accuracy against it.")
  boolean assess;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      order = 27,
      description =
          "The point for gaps and distances: a file, or planted (default: the true solution).")
  @Nullable String reference;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 30,
      description = "Saves the solution as csv, npy, mtx, mat or png, by the extension.")
  @Nullable Path solutionFile;

  @Option(
      names = "--image-width",
      paramLabel = "N",
      order = 33,
      description =
          "For --out x.png and --report: x is an image of this width, row by row (default: the problem's).")
  @Nullable Integer imageWidth;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      order = 31,
      description = "Saves the history as CSV, a line an iteration.")
  @Nullable Path traceFile;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      order = 32,
      description =
          "Saves a page of HTML with the answer, its ranges and the fit against the data.")
  @Nullable Path reportFile;

  @Mixin ClusterOptions spark = new ClusterOptions();

  @Override
  boolean saysWhatItReads() {
    return true;
  }

  @Override
  int run(Engine engine) throws IOException {
    checkOutputs(engine);
    try (Cluster cluster = spark.open(engine).orElse(null)) {
      Solver solver = problem.read(engine, Optional.ofNullable(cluster)).solver();
      protectInputs(configure(solver, engine), engine);
      return solveAndSave(solver, engine);
    }
  }

  private int solveAndSave(Solver solver, Engine engine) throws IOException {
    SolutionImage image =
        solutionFile != null && SolutionImage.isNamedBy(solutionFile)
            ? SolutionImage.of(solutionFile, solver.problem(), imageWidth)
            : null;
    BooleanSupplier cancelled = Interruption.watch();
    RunStart start = new RunStart(assess);
    solver.cancelWhen(cancelled).listener(start);
    try (TraceFile trace = traceFile == null ? null : TraceFile.create(traceFile)) {
      if (trace != null) {
        solver.listener(trace);
      }
      RunReport report = reportFile == null ? null : watch(solver, engine, cancelled);
      Result result = solve(solver, engine);
      status.begin("saving");
      Saves saves = new Saves(start.hasOwnResult(result));
      Path saved = saveSolution(result, image, saves, engine);
      if (trace != null && traceFile != null) {
        saves.save(traceFile, trace::commit);
      }
      SolutionImage drawn = Objects.equals(saved, solutionFile) ? image : null;
      out().println(json ? result.toJson() : Summary.of(result, saved, drawn));
      saves.explain(err());
      Path page = reportFile;
      if (report != null && page != null) {
        status.begin(REPORTING);
        saves.save(page, () -> report.write(result, problem.title(), page));
        status.end();
        saves.explain(err());
      }
      return saves.exitStatus(result.status());
    }
  }

  /** Returns the file that holds the solution, if any does. */
  private @Nullable Path saveSolution(
      Result result, @Nullable SolutionImage image, Saves saves, Engine engine) {
    Path file = solutionFile;
    if (file == null) {
      return null;
    }
    DataFiles files = engine.service(DataFiles.class);
    double[] x = result.solution();
    if (saves.save(
        file,
        image == null ? () -> files.writeVector(file, x, result.names()) : () -> image.write(x))) {
      return file;
    } else if (!saves.hasFailed() || json || ShownEntries.of(x).isComplete()) {
      return null;
    }
    // The summary shows only a few entries, so a disk that fails would take the answer with it.
    Path spare = Path.of(System.getProperty("java.io.tmpdir"), "x-" + UUID.randomUUID() + ".csv");
    return saves.save(spare, () -> files.writeVector(spare, x, result.names())) ? spare : null;
  }

  private RunReport watch(Solver solver, Engine engine, BooleanSupplier cancelled) {
    Settings settings =
        Settings.none()
            .with(Setting.REFERENCE, reference)
            .with(Setting.TOLERANCE, limits.tolerance)
            .with(Setting.MAX_SECONDS, limits.maxSeconds);
    RunReport report =
        RunReport.watchFirst(
            engine, solver, settings, cancelled, ProgressDisplay.ofSearch(status, REPORTING));
    return imageWidth == null
        ? report
        : report.imageWidth(SolutionImage.checked(imageWidth, solver.problem()));
  }

  private Result solve(Solver solver, Engine engine) {
    status.begin(SOLVING);
    if (status.isShown()) {
      Optional<StoppingRule> rule =
          Optional.ofNullable(limits.stop)
              .map(spec -> engine.build(StoppingRule.class, spec, Context.of(solver.problem())));
      solver.listener(new ProgressDisplay(status, rule));
    }
    return solver.referenceListener(ProgressDisplay.ofSearch(status, SOLVING)).solve();
  }

  private Solver configure(Solver solver, Engine engine) {
    Optional.ofNullable(algorithm).ifPresent(solver::algorithm);
    if (assess && reference != null) {
      throw new InputException("--assess measures against the true solution; drop --reference");
    } else if (assess) {
      solver.assess();
    } else if (reference != null) {
      double[] point = referencePoint(reference, solver.problem(), engine);
      Reference given = new Reference(solver.problem(), point, Accuracy.UNKNOWN);
      solver.reference(() -> given);
    }
    return limits.applyTo(solver, engine);
  }

  private static double[] referencePoint(String name, BilevelProblem problem, Engine engine) {
    if (name.equals("planted") && !Files.exists(Path.of(name))) {
      return problem
          .planted()
          .orElseThrow(
              () ->
                  new InputException("the problem has no planted signal; give --reference a file"));
    }
    return engine.service(DataFiles.class).vector(name, problem.names());
  }

  /**
   * Only the start may be replaced, by the solution, so that a run can go on from its last point.
   */
  private void protectInputs(Solver solver, Engine engine) throws IOException {
    List<Path> outputs = outputs();
    if (outputs.isEmpty()) {
      return;
    }
    DataFiles files = engine.service(DataFiles.class);
    // This resolves every spec, so a wrong one is refused before a report seeks its reference.
    List<Path> inputs = new ArrayList<>(solver.specFiles());
    Optional.ofNullable(reference).map(files::fileOf).ifPresent(inputs::add);
    Outputs.requireDistinct(outputs, inputs);
    Outputs.requireDistinct(
        Stream.of(traceFile, reportFile).filter(Objects::nonNull).toList(),
        Stream.ofNullable(limits.start).map(files::fileOf).toList());
  }

  /** The formats list their own extensions, and an image is none of them. */
  private static void requireWritable(DataFiles files, Path file) {
    try {
      files.checkWritable(file);
    } catch (InputException e) {
      boolean listsFormats = String.valueOf(e.getMessage()).contains("end the name in");
      throw listsFormats ? new InputException(e.getMessage() + ", or .png for an image", e) : e;
    }
  }

  private List<Path> outputs() {
    return Stream.of(solutionFile, traceFile, reportFile).filter(Objects::nonNull).toList();
  }

  private void checkOutputs(Engine engine) throws IOException {
    if (imageWidth != null && reportFile == null && !SolutionImage.isNamedBy(solutionFile)) {
      throw new InputException(
          "--image-width shapes an image; add --out FILE.png or --report FILE, or drop it");
    }
    List<Path> outputs = outputs();
    if (!outputs.isEmpty()) {
      DataFiles files = engine.service(DataFiles.class);
      if (solutionFile != null && SolutionImage.isNamedBy(solutionFile)) {
        SolutionImage.requireWritable(solutionFile);
      } else if (solutionFile != null) {
        requireWritable(files, solutionFile);
      }
      Optional.ofNullable(reportFile).ifPresent(RunReport::requireWritable);
      Outputs.requireDistinct(
          outputs, problem.data.locations().stream().map(files::fileOf).toList());
    }
  }
}
