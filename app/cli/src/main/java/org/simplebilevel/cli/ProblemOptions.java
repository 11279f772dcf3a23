package org.simplebilevel.cli;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.runtime.spec.SpecText;
import org.simplebilevel.spi.InputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that state one problem. */
final class ProblemOptions {
  @Mixin DataOptions data = new DataOptions();

  @Option(
      names = "--problem",
      paramLabel = "SPEC",
      order = 7,
      description = "A generated problem, with its own f, g and h unless flags replace them.")
  @Nullable String generated;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      order = 8,
      description =
          "A linear or quadratic program in MPS as f and g. A maximized objective is negated.")
  @Nullable String model;

  @Mixin FunctionOptions functions = new FunctionOptions();

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 13,
      description = "The seed of every component whose spec names none.")
  @Nullable Long seed;

  /** Returns whether any flag states a part of a problem. */
  boolean isGiven() {
    return data.isGiven()
        || generated != null
        || model != null
        || functions.replaceInner()
        || functions.outer != null;
  }

  /** Returns what names the problem in a title, once it has been read. */
  String title() {
    return generated != null ? generated : model != null ? model : data.locations().get(0);
  }

  ProblemBuilder read(Engine engine) {
    return read(engine, Optional.empty());
  }

  ProblemBuilder read(Engine engine, Optional<Cluster> cluster) {
    if (Stream.of(data.isGiven(), generated != null, model != null).filter(is -> is).count() != 1) {
      throw new InputException(
          "state the problem in one way: --matrix FILE --rhs FILE, --data FILE, --model FILE, or"
              + " --problem SPEC");
    }
    if (model != null && (cluster.isPresent() || data.intercept || functions.replaceInner())) {
      throw new InputException(
          "--model states the whole inner problem, on one machine; drop --loss, --penalty,"
              + " --intercept and --spark");
    }
    if (cluster.isPresent() && generated != null) {
      throw new InputException(
          "--spark spreads the rows of your own data, and a generated problem is made on one"
              + " machine; drop --spark, or use compare --spark for many runs");
    }
    String source = model != null ? "mps(file=" + SpecText.quote(model) + ")" : generated;
    ProblemBuilder problem = source != null ? engine.problem(source) : data.read(engine, cluster);
    if (data.intercept) {
      problem.intercept();
    }
    Optional.ofNullable(data.weights).ifPresent(problem::weights);
    if (seed != null) {
      problem.seed(seed);
    }
    return functions.applyTo(problem);
  }
}
