package org.simplebilevel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.PaperExperiments;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.spi.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the paper's experiments. */
@Command(
    name = "reproduce",
    description = "Runs the experiments of the iBiG-SAM paper, with its numbers beside ours.",
    footer = {"", "Example:", "  bilevel reproduce table1 --runs 100 --out table1"})
final class ReproduceCommand extends ExperimentCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "table1, table2 or figures (default: all, each in a folder of its own).")
  @Nullable String name;

  @Option(
      names = "--print",
      order = 44,
      description = "Prints the experiment's YAML file, to copy and change, and runs nothing.")
  boolean print;

  @Override
  int run(Engine engine) throws IOException {
    if (!print) {
      return super.run(engine);
    }
    if (name == null) {
      throw new InputException("--print needs one of " + String.join(", ", PaperExperiments.NAMES));
    }
    String yaml = PaperExperiments.yaml(name);
    out().println(json ? Json.answer(Map.of("yaml", yaml)) : yaml.stripTrailing());
    return Exit.SUCCESS;
  }

  @Override
  Map<Path, Results> runAll(Engine engine) {
    Map<Path, Results> all = new LinkedHashMap<>();
    for (String one : name == null ? PaperExperiments.NAMES : List.of(name)) {
      Path place = name == null ? folder().resolve(one) : folder();
      Results results = runInto(place, PaperExperiments.named(one), engine);
      all.put(place, results);
      if (results.missingRuns() > 0) {
        break;
      }
    }
    return all;
  }
}
