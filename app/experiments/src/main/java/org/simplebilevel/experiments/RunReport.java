package org.simplebilevel.experiments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.simplebilevel.experiments.internal.fit.Approach;
import org.simplebilevel.experiments.internal.fit.Fit;
import org.simplebilevel.experiments.internal.fit.FitPage;
import org.simplebilevel.experiments.internal.fit.Leeway;
import org.simplebilevel.experiments.internal.io.Disk;
import org.simplebilevel.experiments.internal.reference.References;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.run.PointTracer;
import org.simplebilevel.experiments.internal.run.Tracer;
import org.simplebilevel.experiments.internal.setting.FileNames;
import org.simplebilevel.experiments.internal.study.Trace;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;

/** The report of one solve: watch the solver, solve, then write. */
public final class RunReport {
  private static final int HEAP_SHARE = 16;

  /** Unless the user sets a limit, the reference may take this long, or ten times the run. */
  private static final double REFERENCE_SECONDS = 10;

  private final BilevelProblem problem;
  private final Function<Result, Yardstick> reference;
  private final Function<Yardstick, Trace> trace;
  private final Function<Fit, Leeway> leeway;
  private OptionalInt imageWidth;

  private RunReport(
      BilevelProblem problem,
      Function<Result, Yardstick> reference,
      Function<Yardstick, Trace> trace,
      Function<Fit, Leeway> leeway) {
    this.problem = problem;
    this.reference = reference;
    this.trace = trace;
    this.leeway = leeway;
    this.imageWidth = problem.imageWidth();
  }

  /**
   * Checks, before a long solve, that a report can be written to a file.
   *
   * @throws InputException if it cannot
   */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          "cannot write the report " + file + "; check that its folder exists and is writable");
    }
    if (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file))) {
      throw new InputException("cannot write the report: " + file + " is not a writable file");
    }
  }

  /**
   * Finds the reference, and starts to record the solver's next solve.
   *
   * @param settings may name a reference, and the tolerance and the time for finding it
   * @param cancelled ends the search for the reference, and the report then has none
   */
  public static RunReport watch(
      Engine engine, Solver solver, Settings settings, BooleanSupplier cancelled) {
    Yardstick found =
        find(new References(engine, settings.choices(), 0, cancelled, List.of()), solver.problem());
    Tracer tracer = new Tracer(found);
    solver.listener(tracer);
    return new RunReport(
        solver.problem(),
        result -> found,
        yardstick -> tracer.trace(),
        leeway(engine, settings, cancelled));
  }

  /**
   * Does as {@link #watch} does, but leaves the search for the reference to {@link #write}, so that
   * the result can be saved first. Until then it holds the points that it will plot.
   *
   * @param search watches the search for the reference
   */
  public static RunReport watchFirst(
      Engine engine, Solver solver, Settings settings, BooleanSupplier cancelled, Listener search) {
    BilevelProblem problem = solver.problem();
    PointTracer tracer =
        new PointTracer(problem.dimension(), Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    solver.listener(tracer);
    Function<Result, Yardstick> reference =
        result ->
            find(
                new References(
                    engine, timed(settings, result).choices(), 0, cancelled, List.of(search)),
                problem);
    return new RunReport(problem, reference, tracer::trace, leeway(engine, settings, cancelled));
  }

  private static Settings timed(Settings settings, Result run) {
    return settings.get(Setting.MAX_SECONDS).isPresent()
        ? settings
        : settings.with(
            Setting.MAX_SECONDS, Math.max(REFERENCE_SECONDS, Math.ceil(10 * run.seconds())));
  }

  private static Function<Fit, Leeway> leeway(
      Engine engine, Settings settings, BooleanSupplier cancelled) {
    double seconds =
        settings.choices().number(Setting.MAX_SECONDS).orElse(Double.POSITIVE_INFINITY);
    return fit -> new Leeway(fit, engine.solver(fit.problem()).cancelWhen(cancelled), seconds);
  }

  /**
   * Shows the solution as an image of this width, stored row by row.
   *
   * @throws InputException if the width does not divide the number of unknowns
   */
  public RunReport imageWidth(int width) {
    imageWidth = problem.toBuilder().imageWidth(width).build().imageWidth();
    return this;
  }

  private static Yardstick find(References references, BilevelProblem problem) {
    try {
      return references.find(problem);
    } catch (CancellationException e) {
      return Yardstick.missing("the search for the reference was interrupted");
    }
  }

  /**
   * Writes the report as one HTML file, after a search of a few seconds for the unknowns' ranges. A
   * failure leaves an existing file as it was.
   *
   * @param problemLabel the problem's name in the report
   * @throws InputException if the file cannot be written
   */
  public void write(Result result, String problemLabel, Path file) {
    Fit fit = new Fit(problem, result, imageWidth, new FileNames(Optional.empty())::shown);
    Yardstick yardstick =
        Approach.needsReference(fit) ? reference.apply(result) : Yardstick.missing("");
    Approach approach = new Approach(fit, yardstick, trace.apply(yardstick));
    Disk.write(file, FitPage.of(problemLabel, fit, leeway.apply(fit), approach));
  }
}
