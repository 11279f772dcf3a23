package org.simplebilevel.experiments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;

/** The report of one solve: watch the solver, solve, then write. */
public final class RunReport {
  private final BilevelProblem problem;
  private final Yardstick yardstick;
  private final Tracer tracer;

  private RunReport(Solver solver, Yardstick yardstick) {
    this.problem = solver.problem();
    this.yardstick = yardstick;
    this.tracer = new Tracer(yardstick);
    solver.listener(tracer);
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
    try {
      return new RunReport(
          solver, new References(engine, settings, 0, cancelled).find(solver.problem()));
    } catch (CancellationException e) {
      return new RunReport(solver, Yardstick.missing("the search for it was interrupted"));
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
    Fields task =
        Fields.versioned().put("key", key).put("seed", 0).putTexts("specs", result.specs());
    RunRecord run =
        RunRecord.of(task, problem, result, result.accuracy(), yardstick, tracer.trace());
    String method = result.algorithm().split("\\(", -1)[0];
    Cell cell = new Cell(problemLabel, method, result.specs(), List.of(key), Optional.empty());
    List<String> notes = new ArrayList<>(List.of(run.status() + ": " + run.reason()));
    notes.addAll(run.diagnoses());
    Results results =
        new Results(
            new Outline(method + " on " + problemLabel, notes, List.of(cell), List.of()),
            List.of(run));
    Disk.write(file, HtmlReport.of(results, new Gallery(results)));
  }
}
