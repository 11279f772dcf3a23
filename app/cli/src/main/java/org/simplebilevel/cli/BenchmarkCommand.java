package org.simplebilevel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.Benchmark;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.runtime.Catalog;
import org.simplebilevel.runtime.ComponentInfo;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Ranks methods on the fixed suite. */
@Command(
    name = "benchmark",
    description = "Ranks a method among the published ones, on a fixed suite at equal work.",
    footer = {
      "",
      "Example:",
      "  bilevel benchmark --plugins mine.jar --algorithm 'mine(alpha=[1,3])' --out benchmark"
    })
final class BenchmarkCommand extends ExperimentCommand {
  @Option(
      names = "--algorithm",
      paramLabel = "SPEC",
      order = 20,
      description =
          "A method to rank; repeatable. A list in a spec makes a grid (default: every algorithm of the plugins).")
  List<String> algorithms = new ArrayList<>();

  @Option(
      names = "--full",
      order = 21,
      description = "Takes 10 draws and 100,000 gradients, not 5 and 10,000.")
  boolean full;

  @Option(
      names = "--suite",
      paramLabel = "N",
      order = 22,
      description = "The version of the suite (default: the newest).")
  int version = Benchmark.NEWEST;

  @Option(
      names = "--accuracy",
      paramLabel = "LIST",
      split = ",",
      order = 23,
      description =
          "The relative distances at which profiles are drawn (default: 0.1,0.01,0.0001).")
  double @Nullable [] accuracies;

  @Option(
      names = "--print",
      order = 44,
      description = "Prints the quick form's YAML file, to copy and change, and runs nothing.")
  boolean print;

  @Override
  int run(Engine engine) throws IOException {
    if (!print) {
      return super.run(engine);
    }
    String yaml = Benchmark.yaml(version);
    out().println(json ? Json.answer(Map.of("yaml", yaml)) : yaml.stripTrailing());
    return Exit.SUCCESS;
  }

  @Override
  Map<Path, Results> runAll(Engine engine) {
    List<String> own = algorithms.isEmpty() ? offeredByPlugins(engine.catalog()) : algorithms;
    Experiment suite = full ? Benchmark.full(version, own) : Benchmark.quick(version, own);
    if (accuracies != null) {
      suite.accuracies(accuracies);
    }
    return Map.of(folder(), runInto(folder(), suite, engine));
  }

  /** An algorithm with a required parameter, as a wrapper has, takes part through its examples. */
  private static List<String> offeredByPlugins(Catalog catalog) {
    List<String> specs = new ArrayList<>();
    for (ComponentInfo info : catalog.components(Kind.ALGORITHM)) {
      if (info.origin().path().filter(catalog.pluginJars()::contains).isPresent()) {
        boolean bare =
            info.parameters().stream().allMatch(parameter -> parameter.defaultValue().isPresent());
        specs.addAll(bare ? List.of(info.name()) : info.examples());
      }
    }
    return specs;
  }
}
