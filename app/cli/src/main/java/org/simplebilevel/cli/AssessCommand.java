package org.simplebilevel.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Solver;
import org.simplebilevel.runtime.internal.TrueSolution;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Diagnosis;
import org.simplebilevel.spi.Reference;
import org.simplebilevel.spi.SolveRequest;
import org.simplebilevel.spi.io.DataFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures a saved point against the true solution. */
@Command(name = "assess", description = "Says how far a point is from the true solution.")
final class AssessCommand extends BaseCommand {
  @Mixin ProblemOptions problem = new ProblemOptions();

  @Option(
      names = "--point",
      paramLabel = "FILE",
      required = true,
      order = 20,
      description = "The point to assess.")
  String pointFile = "";

  @Override
  boolean saysWhatItReads() {
    return true;
  }

  @Override
  int run(Engine engine) throws IOException {
    Solver solver = problem.read(engine).solver();
    double[] point = engine.service(DataFiles.class).vector(pointFile, solver.problem().names());
    Reference given = new Reference(solver.problem(), point, Accuracy.UNKNOWN);
    status.begin("finding the solution");
    solver.listener(new ProgressDisplay(status, Optional.empty()));
    TrueSolution truth = TrueSolution.find(solver, SolveRequest.DEFAULT_TOLERANCE);
    if (!truth.isUsable()) {
      err().println("bilevel: the true solution was not found: " + truth.reason());
      return Exit.NOT_SOLVED;
    }
    Reference solution = truth.reference();
    Accuracy accuracy = truth.accuracyOf(point);
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put(
          "accuracy",
          new TreeMap<>(Map.of("value", accuracy.value(), "basis", accuracy.basis().word())));
      fields.put("innerValue", given.innerValue());
      fields.put("outerValue", given.outerValue());
      fields.put("solutionInnerValue", solution.innerValue());
      fields.put("solutionOuterValue", solution.outerValue());
      fields.put("diagnoses", truth.doubt().map(AssessCommand::fieldsOf).stream().toList());
      out().println(Json.answer(fields));
    } else {
      out().println("accuracy     " + Summary.describe(accuracy));
      out().println("inner value  " + beside(given.innerValue(), solution.innerValue()));
      out().println("outer value  " + beside(given.outerValue(), solution.outerValue()));
    }
    truth.doubt().ifPresent(doubt -> err().println("bilevel: warning: " + doubt.message()));
    return Exit.SUCCESS;
  }

  private static Map<String, String> fieldsOf(Diagnosis diagnosis) {
    return new TreeMap<>(Map.of("code", diagnosis.code(), "message", diagnosis.message()));
  }

  private static String beside(double atPoint, double atSolution) {
    return Summary.number(atPoint) + " (at the solution: " + Summary.number(atSolution) + ")";
  }
}
