package org.simplebilevel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.Experiment;
import org.simplebilevel.experiments.FigureFormat;
import org.simplebilevel.experiments.Results;
import org.simplebilevel.experiments.Row;
import org.simplebilevel.experiments.RunExecutor;
import org.simplebilevel.experiments.RunRecord;
import org.simplebilevel.experiments.Standing;
import org.simplebilevel.runtime.Engine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs experiments into a folder and prints their summary. */
abstract class ExperimentCommand extends BaseCommand {
  /** Finished runs are stored already, so one that does not stop is not worth a long wait. */
  private static final long GRACE_SECONDS = 10;

  @Option(
      names = "--runs",
      paramLabel = "N",
      order = 40,
      description = "Draws of each problem (default: what the file says, else 1).")
  @Nullable Integer runs;

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 41,
      description = "The seed of the first draw; the others count up from it (default: 0).")
  @Nullable Long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 42,
      description = "The folder for the results; runs that it holds are reused (default: results).")
  @Nullable Path folder;

  @Option(
      names = "--figure-formats",
      paramLabel = "LIST",
      split = ",",
      order = 43,
      description = "Of svg and pdf, or none (default: both).")
  @Nullable List<String> figureFormats;

  @Mixin ClusterOptions spark = new ClusterOptions();

  private RunExecutor executor = RunExecutor.local();

  /** Does the command's experiments, and returns their results under their folders. */
  abstract Map<Path, Results> runAll(Engine engine);

  @Override
  int run(Engine engine) throws IOException {
    Map<Path, Results> all;
    try (Cluster cluster = spark.open(engine).orElse(null)) {
      executor = cluster == null ? executor : cluster.runs();
      all = runAll(engine);
    } catch (CancellationException e) {
      err().println("bilevel: " + e.getMessage());
      return Exit.NOT_SOLVED;
    }
    List<Row> rows = all.values().stream().flatMap(results -> results.rows().stream()).toList();
    boolean complete = all.values().stream().allMatch(results -> results.missingRuns() == 0);
    List<RunRecord> finished = rows.stream().flatMap(row -> row.runs().stream()).toList();
    if (complete && !finished.isEmpty() && finished.stream().noneMatch(RunRecord::hasResult)) {
      err().println("bilevel: no run gave a result: " + finished.get(0).reason());
      return finished.get(0).status().equals(RunRecord.REFUSED) ? Exit.BAD_INPUT : Exit.FAULT;
    }
    List<String> warnings =
        all.values().stream().flatMap(results -> results.warnings().stream()).toList();
    if (json) {
      out().println(Json.answer(fields(all, rows, warnings)));
    } else {
      all.forEach(this::print);
    }
    warnings.forEach(warning -> err().println("bilevel: " + warning));
    return complete ? Exit.SUCCESS : Exit.NOT_SOLVED;
  }

  final Path folder() {
    return folder == null ? Path.of("results") : folder;
  }

  /** Runs an experiment with this command's flags. */
  final Results runInto(Path place, Experiment experiment, Engine engine) {
    Optional.ofNullable(runs).ifPresent(experiment::runs);
    Optional.ofNullable(seed).ifPresent(experiment::seed);
    Optional.ofNullable(figureFormats)
        .map(FigureFormat::parse)
        .ifPresent(experiment::figureFormats);
    return experiment
        .engine(engine)
        .executor(executor)
        .listener(new ExperimentDisplay(status, err()))
        .cancelWhen(Interruption.watch(GRACE_SECONDS))
        .run(place);
  }

  private void print(Path place, Results results) {
    out().println(results.title());
    out().println();
    OptionalInt width = Console.width();
    out().println(width.isPresent() ? results.toText(width.getAsInt()) : results.toText());
    for (String note : results.notes()) {
      out().println();
      out().println(Columns.hanging("", note));
    }
    out().println();

    out().println("Report: " + place.resolve("report.html"));
  }

  private static Map<String, Object> fields(
      Map<Path, Results> all, List<Row> rows, List<String> warnings) {
    List<Map<String, Object>> lines = new ArrayList<>();
    for (Row row : rows) {
      Map<String, Object> line = new LinkedHashMap<>(row.summary());
      line.put("statuses", row.statuses());
      line.put("specs", row.specs());
      lines.add(line);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    List<Standing> ranking =
        all.values().stream().flatMap(results -> results.ranking().stream()).toList();
    if (!ranking.isEmpty()) {
      fields.put("ranking", ranking.stream().map(ExperimentCommand::fields).toList());
    }
    fields.put("rows", lines);
    fields.put("warnings", warnings);
    fields.put("folders", all.keySet().stream().map(Path::toString).toList());
    return fields;
  }

  private static Map<String, Object> fields(Standing standing) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rank", standing.rank());
    fields.put("algorithm", standing.algorithm());
    fields.put("won", standing.won());
    fields.put("problems", standing.problems());
    fields.put("distances", standing.distances());
    return fields;
  }
}
