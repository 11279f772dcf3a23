package org.simplebilevel.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.runtime.Bilevel;
import org.simplebilevel.spi.Algorithm;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.Iteration;

/** Small experiments, and algorithms whose iterates are known in closed form. */
public final class Fixtures {
  private Fixtures() {}

  public static Experiment quick() {
    return new Experiment().set(Setting.WARM_UP, false).figureFormats(Set.of());
  }

  /** Eight runs on noisy draws. */
  public static Experiment drawn(String... algorithms) {
    Experiment experiment = quick().problem("lasso(m=6, n=12)").stop("iterations(40)").runs(4);
    (algorithms.length == 0 ? List.of("big-sam", "ibig-sam") : List.of(algorithms))
        .forEach(experiment::algorithm);
    return experiment;
  }

  /** Has f = (x1 - 2)²/2 and h = |x|²/2, so the solution is (2, 0). */
  public static BilevelProblem line() {
    return Bilevel.problem(new double[][] {{1, 0}}, new double[] {2}).build().toBuilder()
        .knownSolution(new double[] {2, 0})
        .build();
  }

  /** Applies a map to x1 in each step. */
  public static Algorithm mapping(DoubleUnaryOperator step) {
    return request ->
        new Iteration() {
          private final double[] x = request.start();

          @Override
          public void step() {
            x[0] = step.applyAsDouble(x[0]);
          }

          @Override
          public double[] point() {
            return x;
          }
        };
  }

  /** Reaches x1 = 2 (1 - 2^-n) at step n. */
  public static Algorithm halving() {
    return mapping(x -> (x + 2) / 2);
  }

  /** Returns everything about the runs but their times, in an order of its own. */
  public static List<String> numbers(Results results) {
    return results.rows().stream()
        .flatMap(row -> row.runs().stream())
        .map(
            run ->
                run.stored()
                    .withoutPicture()
                    .toJson()
                    .replaceAll("\"seconds\":(\\[[^]]*]|[^,]*)", ""))
        .sorted()
        .toList();
  }

  public static List<Path> storedRuns(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("runs"))) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  /** Runs an experiment, and returns how many runs were not taken from the folder. */
  public static int freshRuns(Experiment experiment, Path folder) {
    List<RunRecord> fresh = new ArrayList<>();
    experiment.listener(onRun(fresh::add)).run(folder);
    return fresh.size();
  }

  /** Runs an experiment, and returns what it had to say. */
  public static List<String> notices(Experiment experiment, Path folder) {
    List<String> said = new ArrayList<>();
    ExperimentListener listener =
        new ExperimentListener() {
          @Override
          public void onNotice(String message) {
            said.add(message);
          }
        };
    experiment.listener(listener).run(folder);
    return said;
  }

  /** Starts a class's main method in another JVM, whose two outputs are joined. */
  public static Process start(Class<?> main, Path argument, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ModuleLayer.boot()
        .findModule("jdk.incubator.vector")
        .ifPresent(module -> command.add("--add-modules=" + module.getName()));
    command.addAll(List.of(options));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), main.getName(), argument.toString()));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  public static ExperimentListener onRun(Consumer<RunRecord> action) {
    return new ExperimentListener() {
      @Override
      public void onRun(RunRecord run) {
        action.accept(run);
      }
    };
  }

  public static Study studyOf(Results results) {
    return results.study();
  }
}
