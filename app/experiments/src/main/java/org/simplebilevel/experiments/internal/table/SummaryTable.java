package org.simplebilevel.experiments.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.simplebilevel.experiments.internal.sheet.HtmlSheet;
import org.simplebilevel.experiments.internal.sheet.LatexSheet;
import org.simplebilevel.experiments.internal.sheet.Sheet;
import org.simplebilevel.experiments.internal.sheet.Sheet.Column;
import org.simplebilevel.experiments.internal.sheet.Sheet.Entry;
import org.simplebilevel.experiments.internal.sheet.TextSheet;
import org.simplebilevel.experiments.internal.study.Doubt;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;

/**
 * The summary for people. It shows medians, as the plots do, but means beside published means. A
 * column that no row can fill is left out, and one that is the same in all goes into a note.
 */
public final class SummaryTable {
  private static final String MEAN = "mean ";
  private static final double LARGEST_COUNT = 1e9;

  private final Study study;
  private final List<StudyRow> rows;
  private final Map<String, Optional<Doubt>> doubts = new LinkedHashMap<>();

  public SummaryTable(Study study) {
    this.study = study;
    this.rows = study.rows();
    study.byProblem().forEach((problem, itsRows) -> doubts.put(problem, Doubt.about(itsRows)));
  }

  public String toText(int width) {
    return new TextSheet(sheet(false), width).toString();
  }

  public String toLatex() {
    return new LatexSheet(sheet(true)).toString();
  }

  public String toHtml() {
    return HtmlSheet.of(sheet(true), "summary");
  }

  /** Without {@code roomy}, only the iterations and the distance show their spread. */
  private Sheet sheet(boolean roomy) {
    List<Column> columns = new ArrayList<>();
    columns.add(Column.ofWords("status", rows.stream().map(SummaryTable::statuses)));
    addCosts(columns, roomy);
    addValues(columns, roomy);
    columns.removeIf(
        column -> column.entries().stream().allMatch(entry -> entry.text().equals(Sheet.MISSING)));

    List<String> notes = explanations(columns);
    if (rows.stream().map(StudyRow::runs).anyMatch(SummaryTable::partlyBrokeDown)) {
      notes.add("A run that diverged or has no result counts as the worst.");
    }
    List<String> constants = new ArrayList<>();
    boolean oneAlgorithm =
        rows.size() > 1 && rows.stream().map(StudyRow::algorithmLabel).distinct().count() == 1;
    List<Column> keys =
        new ArrayList<>(Variants.columns(rows.stream().map(StudyRow::algorithmLabel).toList()));
    if (isConstant(keys.get(0))) {
      constants.add("algorithm: " + keys.remove(0).entries().get(0).text());
    }
    if (oneAlgorithm) {
      keys.add(Column.ofWords("problem", rows.stream().map(this::heading)));
    }
    List<Column> varying = columns.stream().filter(column -> !isConstant(column)).toList();
    List<Column> kept =
        new ArrayList<>(varying.stream().anyMatch(Column::numeric) ? varying : columns);
    for (Column column : columns) {
      Entry entry = column.entries().get(0);
      if (!kept.contains(column)) {
        constants.add((column.header() + ": " + entry.text() + " " + entry.spread()).strip());
      }
    }
    if (!constants.isEmpty()) {
      notes.add(0, "In every row, " + String.join("; ", constants) + ".");
    }
    doubts.values().stream()
        .flatMap(Optional::stream)
        .distinct()
        .map(Doubt::note)
        .forEach(notes::add);
    kept.addAll(0, keys);
    return new Sheet(
        kept,
        keys.size(),
        oneAlgorithm ? List.of() : rows.stream().map(this::heading).toList(),
        notes);
  }

  private void addCosts(List<Column> columns, boolean roomy) {
    // A run that gave up early was cheap for no merit.
    Predicate<StudyRow> succeeded = row -> row.runs().stream().allMatch(StoredRun::isSuccess);
    Statistic iterations =
        new Statistic(StoredRun::iterations, Numbers::count).withSpread(true).leastAmong(succeeded);
    if (isPublished(StudyRow::publishedIterations)) {
      columns.add(iterations.means(MEAN + "iterations", rows));
      columns.add(
          Column.ofNumbers(
                  "published", rows.stream().map(row -> Numbers.asGiven(row.publishedIterations())))
              .attach());
      columns.add(
          Column.ofNumbers("difference", rows.stream().map(SummaryTable::difference)).attach());
    } else {
      columns.add(iterations.medians("iterations", rows));
    }
    if (rows.stream().anyMatch(StudyRow::gradientsDifferFromSteps)) {
      columns.add(
          new Statistic(StoredRun::gradientEvaluations, Numbers::count)
              .leastAmong(succeeded)
              .medians("gradients", rows));
    }
    if (isPublished(StudyRow::publishedSeconds)) {
      columns.add(
          Statistic.of(StoredRun::seconds, 3)
              .withSpread(roomy)
              .leastAmong(succeeded)
              .means(MEAN + "seconds", rows));
      columns.add(
          Column.ofNumbers(
                  "published seconds",
                  rows.stream().map(row -> Numbers.asGiven(row.publishedSeconds())))
              .attach());
    } else {
      columns.add(
          Statistic.of(StoredRun::seconds, 2)
              .withSpread(roomy)
              .leastAmong(succeeded)
              .medians("seconds", rows));
    }
  }

  /** The least value of h or of a later level is no merit away from the minimizers above it. */
  private void addValues(List<Column> columns, boolean roomy) {
    Predicate<StudyRow> measured = row -> doubtOf(row).filter(Doubt::concernsDistance).isEmpty();
    columns.add(
        Statistic.atEnd(StoredRun::innerGap, 2)
            .withSpread(roomy)
            .leastAmong(measured)
            .medians("inner gap", rows));
    if (rows.stream().allMatch(row -> Double.isNaN(row.mean(StoredRun::innerGap)))) {
      columns.add(
          Statistic.atEnd(StoredRun::innerValue, 5)
              .leastAmong(row -> true)
              .medians("inner value", rows));
    }
    columns.add(Statistic.atEnd(StoredRun::outerValue, 5).medians("outer value", rows));
    IntStream.range(0, study.laterLevels())
        .forEach(
            k ->
                columns.add(
                    Statistic.atEnd(run -> run.laterValue(k), 5)
                        .medians("level " + (k + 3), rows)));
    columns.add(
        Statistic.atEnd(StoredRun::distance, 2)
            .withSpread(true)
            .leastAmong(measured)
            .medians("distance", rows));
    columns.add(
        Statistic.atEnd(StoredRun::accuracy, 2)
            .leastAmong(row -> doubtOf(row).isEmpty())
            .medians("accuracy", rows));
    for (String name : study.metricNames()) {
      boolean counts =
          rows.stream()
              .flatMap(row -> row.runs().stream())
              .mapToDouble(run -> run.metric(name))
              .allMatch(
                  value ->
                      Double.isNaN(value)
                          || (value == Math.rint(value) && Math.abs(value) < LARGEST_COUNT));
      Statistic metric =
          Statistic.atEnd(
                  run -> run.metric(name),
                  value -> counts ? Numbers.count(value) : Numbers.rounded(value, 3))
              .withSpread(roomy);
      // A metric may be measured against the reference.
      columns.add(
          (study.isHigherBetter(name)
                  ? metric.greatestAmong(measured)
                  : metric.leastAmong(measured))
              .medians(name, rows));
    }
  }

  private List<String> explanations(List<Column> columns) {
    if (rows.stream().allMatch(row -> row.runs().size() <= 1)) {
      return new ArrayList<>();
    }
    boolean means =
        isPublished(StudyRow::publishedIterations) || isPublished(StudyRow::publishedSeconds);
    boolean spread =
        columns.stream()
            .flatMap(column -> column.entries().stream())
            .anyMatch(entry -> entry.spread().startsWith("["));
    return new ArrayList<>(
        List.of(
            (means
                    ? "Means (± standard deviation) stand beside published means. The rest are medians"
                    : "Medians")
                + " over the runs"
                + (spread ? ", with the 10th and 90th percentile in brackets." : ".")));
  }

  /** Published means, and ours beside them, always stay. */
  private boolean isConstant(Column column) {
    return rows.size() > 1
        && !column.attached()
        && !column.header().startsWith(MEAN)
        && column.entries().stream().map(entry -> entry.text() + entry.spread()).distinct().count()
            == 1;
  }

  private boolean isPublished(ToDoubleFunction<StudyRow> figure) {
    return rows.stream().mapToDouble(figure).anyMatch(Double::isFinite);
  }

  private Optional<Doubt> doubtOf(StudyRow row) {
    return doubts.getOrDefault(row.problemLabel(), Optional.empty());
  }

  private String heading(StudyRow row) {
    return row.problemLabel()
        + doubtOf(row).map(doubt -> " (" + doubt.flag() + Doubt.MARK + ")").orElse("");
  }

  private static boolean partlyBrokeDown(List<StoredRun> runs) {
    return runs.stream().map(StoredRun::brokeDown).distinct().count() > 1;
  }

  private static String statuses(StudyRow row) {
    List<String> counts = new ArrayList<>();
    row.statuses().forEach((status, count) -> counts.add(count + " " + status));
    return counts.isEmpty() ? "not run" : String.join(", ", counts);
  }

  private static String difference(StudyRow row) {
    double ratio = row.mean(StoredRun::iterations) / row.publishedIterations();
    return Double.isFinite(ratio)
        ? String.format(Locale.ROOT, "%+.0f%%", 100 * (ratio - 1))
        : Sheet.MISSING;
  }
}
