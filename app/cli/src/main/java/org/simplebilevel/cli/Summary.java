package org.simplebilevel.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.experiments.internal.sheet.Terminal;
import org.simplebilevel.runtime.Result;
import org.simplebilevel.spi.Accuracy;
import org.simplebilevel.spi.Diagnosis;

/** A result as a few readable lines. */
final class Summary {

  private static final int LABEL_WIDTH = 13;
  private static final int NUMBER_WIDTH = 20;

  private final List<String> lines = new ArrayList<>();

  private Summary() {}

  static String of(Result result, @Nullable Path solutionFile, @Nullable SolutionImage image) {
    Summary summary = new Summary();
    List<Diagnosis> leading =
        result.diagnoses().stream()
            .filter(diagnosis -> !result.status().isSuccess() && diagnosis.deniesSolution())
            .toList();
    leading.forEach(diagnosis -> summary.add("no solution", diagnosis.message()));
    boolean said = leading.stream().map(Diagnosis::message).anyMatch(result.reason()::equals);
    summary.add("status", result.status().word() + (said ? "" : ": " + result.reason()));
    summary.add("accuracy", describe(result.accuracy()));
    summary.add("inner value", number(result.innerValue()));
    summary.add("outer value", number(result.outerValue()));
    for (int k = 0; k < result.laterValues().size(); k++) {
      summary.add("level " + (k + 3), number(result.laterValues().get(k)));
    }
    summary.add("algorithm", result.algorithm());
    result.details().forEach((name, value) -> summary.add("", name + ": " + value));
    summary.add(
        "work",
        String.format(
            Locale.ROOT,
            "%s, %s, %.3f s, kernel %s",
            count(result.iterations(), "iteration"),
            count(result.gradientEvaluations(), "gradient"),
            result.seconds(),
            result.kernel()));
    result.diagnoses().stream()
        .filter(diagnosis -> !leading.contains(diagnosis))
        .forEach(diagnosis -> summary.add("note", diagnosis.message()));
    if (image != null) {
      summary.add("image", image.describe(result.solution()));
    }
    summary.addSolution(result, solutionFile);
    return String.join(System.lineSeparator(), summary.lines);
  }

  static String describe(Accuracy accuracy) {
    String value = String.format(Locale.ROOT, "%.1e", accuracy.value());
    return switch (accuracy.basis()) {
      case OPTIMALITY_CONDITIONS -> value + " (relative distance, from optimality conditions)";
      case ESTIMATE -> value + " (relative distance, an estimate)";
      case UNKNOWN -> "unknown; --assess measures the distance to the true solution";
    };
  }

  static String number(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.10g", value);
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private void addSolution(Result result, @Nullable Path file) {
    double[] x = result.solution();
    ShownEntries shown = ShownEntries.of(x);
    String where = shown.isComplete() ? "" : "; --out FILE or --json gives them all";
    add("solution", shown.heading() + (file == null ? where : ", in " + file));
    int room = Math.max(NUMBER_WIDTH, Columns.WIDTH - LABEL_WIDTH - NUMBER_WIDTH);
    IntFunction<List<String>> label =
        i -> Terminal.wrap(result.names().isEmpty() ? "x" + (i + 1) : result.names().get(i), room);
    int width =
        shown.places().stream()
            .mapToInt(i -> Terminal.cellsOf(label.apply(i).get(0)))
            .max()
            .orElse(1);
    String margin = " ".repeat(LABEL_WIDTH);
    for (int i : shown.places()) {
      List<String> name = label.apply(i);
      lines.add(
          margin + Columns.padded(name.get(0), width) + (x[i] < 0 ? "  " : "   ") + number(x[i]));
      name.stream().skip(1).forEach(rest -> lines.add(margin + "  " + rest));
    }
    if (!shown.isComplete()) {
      add("", "...");
    }
  }

  private void add(String label, String text) {
    lines.add(Columns.hanging(Columns.padded(label, LABEL_WIDTH), text));
  }
}
