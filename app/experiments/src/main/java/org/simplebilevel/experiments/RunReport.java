package org.simplebilevel.experiments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.simplebilevel.experiments.internal.figure.Gallery;
import org.simplebilevel.experiments.internal.io.Disk;
import org.simplebilevel.experiments.internal.io.Fields;
import org.simplebilevel.experiments.internal.reference.References;
import org.simplebilevel.experiments.internal.reference.Yardstick;
import org.simplebilevel.experiments.internal.report.HtmlReport;
import org.simplebilevel.experiments.internal.run.PointTracer;
import org.simplebilevel.experiments.internal.run.Tracer;
import org.simplebilevel.experiments.internal.setting.FileNames;
import org.simplebilevel.experiments.internal.study.Cell;
import org.simplebilevel.experiments.internal.study.Outline;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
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

  private final BilevelProblem problem;
  private final Supplier<Yardstick> reference;
  private final Function<Yardstick, Trace> trace;

  private RunReport(
      BilevelProblem problem, Supplier<Yardstick> reference, Function<Yardstick, Trace> trace) {
    this.problem = problem;
    this.reference = reference;
    this.trace = trace;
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
    return new RunReport(solver.problem(), () -> found, yardstick -> tracer.trace());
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
    References references =
        new References(engine, settings.choices(), 0, cancelled, List.of(search));
    return new RunReport(problem, () -> find(references, problem), tracer::trace);
  }

  private static Yardstick find(References references, BilevelProblem problem) {
    try {
      return references.find(problem);
    } catch (CancellationException e) {
      return Yardstick.missing("the search for the reference was interrupted");
    }
  }

  /**
   * Writes the report as one HTML file. A failure leaves an existing file as it was.
   *
   * @param problemLabel the problem's name in the report
   * @throws InputException if the file cannot be written
   */
  public void write(Result result, String problemLabel, Path file) {
    String key = "solve";
    FileNames files = new FileNames(Optional.empty());
    String label = files.shown(problemLabel);
    Map<String, String> specs = new LinkedHashMap<>(result.specs());
    specs.replaceAll((role, spec) -> files.shown(spec));
    Fields task = Fields.versioned().put("key", key).put("seed", 0).putTexts("specs", specs);
    Yardstick yardstick = reference.get();
    StoredRun run =
        StoredRun.of(task, problem, result, result.accuracy(), yardstick, trace.apply(yardstick))
            .withMessages(files::shown);
    String method = result.algorithm().split("\\(", -1)[0];
    Cell cell = new Cell(label, method, specs, List.of(key), Optional.empty());
    List<String> notes = new ArrayList<>(List.of(run.status() + ": " + run.reason()));
    notes.addAll(run.diagnoses());
    Study results =
        new Study(
            new Outline(method + " on " + label, notes, List.of(cell), List.of()), List.of(run));
    Disk.write(file, HtmlReport.of(results, new Gallery(results), () -> {}));
  }
}
