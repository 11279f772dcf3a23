package org.simplebilevel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import org.simplebilevel.runtime.KindInfo;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.testkit.Outcome.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the test kit on every component of a jar. */
@Command(
    name = "check",
    description = "Checks that every component in a jar keeps its contract.",
    footer = {
      "",
      "Each component is built with its defaults and from each spec in its examples. Given a problem,",
      "each algorithm must also approach its solution, and each function is tried at its size."
    })
final class CheckCommand implements Callable<Integer> {
  private static final double REFERENCE_TOLERANCE = 1e-8;
  private static final double REFERENCE_SECONDS = 120;

  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "JAR", description = "A plugin jar, or a folder of jars.")
  Path place = Path.of("");

  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      description = "A jar or folder that the checked jar needs; repeatable.")
  List<Path> needed = new ArrayList<>();

  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(names = "--verbose", description = "Also lists the checks that pass.")
  boolean verbose;

  @Option(names = "--json", description = "Prints one JSON object and nothing else.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    Engine engine = load();
    List<ComponentInfo> components = componentsOf(engine);
    Optional<BilevelProblem> problem = givenProblem(engine, components);
    List<Examination> all = new ArrayList<>();
    for (ComponentInfo component : components) {
      for (KindInfo kind : component.allKinds()) {
        for (Examination examination : Examination.of(engine, kind, component, problem)) {
          all.add(examination);
          if (!json) {
            print(examination, out);
          }
        }
      }
    }
    long failed = all.stream().filter(examination -> !examination.holds()).count();
    if (json) {
      Map<String, Object> answer = new LinkedHashMap<>();
      answer.put("passed", failed == 0);
      answer.put("components", all.stream().map(Examination::toJson).toList());
      out.println(Json.answer(answer));
    } else {
      out.println(
          place.getFileName()
              + ": "
              + (failed == 0
                  ? "all contracts hold"
                  : failed + " of " + all.size() + " specs failed"));
    }
    return failed == 0 ? Exit.SUCCESS : Exit.FAULT;
  }

  private Optional<BilevelProblem> givenProblem(Engine engine, List<ComponentInfo> components) {
    if (!problemOptions.isGiven()) {
      return Optional.empty();
    }
    BilevelProblem problem = problemOptions.read(engine).build();
    if (problem.knownSolution().isPresent()
        || components.stream().noneMatch(info -> info.kinds().contains(Kind.ALGORITHM))) {
      return Optional.of(problem);
    }
    Result solved =
        engine.solver(problem).tolerance(REFERENCE_TOLERANCE).maxSeconds(REFERENCE_SECONDS).solve();
    if (!solved.accuracy().isWithin(REFERENCE_TOLERANCE)) {
      throw new InputException(
          "an algorithm is checked against the problem's solution, which was not found to 1e-8 ("
              + solved.reason()
              + "); give a smaller or better conditioned problem");
    }
    return Optional.of(problem.toBuilder().knownSolution(solved.solution()).build());
  }

  /** The plugins folder stays out, since it may hold an older build of the same jar. */
  private Engine load() {
    Engine.Builder builder = Engine.builder().plugins(place);
    needed.forEach(builder::plugins);
    Engine engine = builder.build();
    if (!engine.catalog().failures().isEmpty()) {
      throw new InputException(
          String.join(System.lineSeparator() + "bilevel: ", engine.catalog().failures()));
    }
    return engine;
  }

  private List<ComponentInfo> componentsOf(Engine engine) throws IOException {
    List<Path> jars = List.of(place);
    if (Files.isDirectory(place)) {
      try (Stream<Path> files = Files.list(place)) {
        jars = files.filter(Files::exists).toList();
      }
    }
    List<ComponentInfo> found = new ArrayList<>();
    for (ComponentInfo component : engine.catalog().allComponents()) {
      Optional<Path> origin = component.origin().path();
      for (Path jar : jars) {
        if (origin.isPresent()
            && Files.isSameFile(origin.get(), jar)
            && !found.contains(component)) {
          found.add(component);
        }
      }
    }
    if (found.isEmpty()) {
      throw new InputException(
          place
              + " offers no component to check; name a built jar whose Plugin lists some in components()");
    }
    return found;
  }

  private void print(Examination examination, PrintWriter out) {
    String verdict = examination.holds() ? "ok      " : "FAILED  ";
    out.println(
        verdict
            + examination.kind().word()
            + " "
            + examination.spec()
            + ": "
            + examination.tally());
    for (Examination.Finding finding : examination.findings()) {
      if (verbose || finding.status() != Status.PASSED) {
        out.println("  " + Columns.padded(finding.word(), 9) + finding.name());
        finding
            .message()
            .lines()
            .forEach(line -> out.println(Columns.hanging(" ".repeat(11), line)));
      }
    }
  }
}
