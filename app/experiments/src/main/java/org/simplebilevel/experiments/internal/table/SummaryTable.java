package org.simplebilevel.experiments.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.Study;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** The summary for people, as text, LaTeX or cells. A column that no row can fill is left out. */
public final class SummaryTable {
  /** The first columns hold words; the others hold numbers. */
  public static final int TEXT_COLUMNS = 3;

  private static final String MISSING = "-";
  private static final Pattern EXPONENT = Pattern.compile("e(-?\\d+)");

  private final Study study;
  private final List<List<String>> columns = new ArrayList<>();

  public SummaryTable(Study study) {
    this.study = study;
    columns.add(column("problem", StudyRow::problemLabel));
    columns.add(column("algorithm", StudyRow::algorithmLabel));
    columns.add(column("status", SummaryTable::statuses));
    add("iterations", row -> withDeviation(row, StoredRun::iterations));
    add("published", row -> asGiven(row.publishedIterations()));
    add("difference", SummaryTable::difference);
    if (differ(StoredRun::gradientEvaluations, StoredRun::iterations)) {
      add("gradients", row -> count(row.mean(StoredRun::gradientEvaluations)));
    }
    add("seconds", row -> rounded(row.mean(StoredRun::seconds), 3));
    add("published s", row -> asGiven(row.publishedSeconds()));
    add("inner gap", row -> rounded(row.mean(StoredRun::innerGap), 2));
    if (study.rows().stream().allMatch(row -> Double.isNaN(row.mean(StoredRun::innerGap)))) {
      add("inner value", row -> rounded(row.mean(StoredRun::innerValue), 5));
    }
    add("outer value", row -> rounded(row.mean(StoredRun::outerValue), 5));
    IntStream.range(0, study.laterLevels())
        .forEach(k -> add("level " + (k + 3), row -> rounded(row.meanLaterValue(k), 5)));
    add("distance", row -> rounded(row.mean(StoredRun::distance), 2));
    add("accuracy", row -> rounded(row.mean(StoredRun::accuracy), 2));
    study
        .metricNames()
        .forEach(name -> add(name, row -> rounded(row.mean(run -> run.metric(name)), 3)));
  }

  /** Returns the header and a line for each row. A problem is named on its first line only. */
  public List<List<String>> lines() {
    List<List<String>> lines = new ArrayList<>();
    List<String> problems = columns.get(0);
    for (int i = 0; i < problems.size(); i++) {
      List<String> line = new ArrayList<>();
      for (List<String> column : columns) {
        line.add(column.get(i));
      }
      if (i > 1 && problems.get(i).equals(problems.get(i - 1))) {
        line.set(0, "");
      }
      lines.add(line);
    }
    return lines;
  }

  public String toText() {
    List<String> text = new ArrayList<>();
    int[] widths =
        columns.stream()
            .mapToInt(column -> column.stream().mapToInt(String::length).max().orElse(0))
            .toArray();
    for (List<String> line : lines()) {
      List<String> cells = new ArrayList<>();
      for (int j = 0; j < line.size(); j++) {
        String gap = " ".repeat(widths[j] - line.get(j).length());
        cells.add(j < TEXT_COLUMNS ? line.get(j) + gap : gap + line.get(j));
      }
      text.add(String.join("  ", cells));
    }
    return String.join(System.lineSeparator(), text);
  }

  public String toLatex() {
    List<List<String>> lines = lines();
    StringBuilder tex = new StringBuilder("% Means over the runs. Needs \\usepackage{booktabs}.\n");
    tex.append("\\begin{tabular}{").append("l".repeat(TEXT_COLUMNS));
    tex.append("r".repeat(columns.size() - TEXT_COLUMNS)).append("}\n\\toprule\n");
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = new ArrayList<>();
      for (String cell : lines.get(i)) {
        cells.add(i == 0 || cells.size() < TEXT_COLUMNS ? Latex.escape(cell) : mathematics(cell));
      }
      tex.append(i > 0 && !cells.get(0).isEmpty() ? "\\midrule\n" : "");
      tex.append(String.join(" & ", cells)).append(" \\\\\n");
    }
    return tex.append("\\bottomrule\n\\end{tabular}\n").toString();
  }

  /** Rounds to significant digits, with an exponent only where it is shorter. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return value == 0 ? "0" : MISSING;
    }
    BigDecimal number = new BigDecimal(value).round(new MathContext(digits));
    int exponent = number.precision() - number.scale() - 1;
    number = number.setScale(digits - 1 - exponent);
    return exponent >= -3 && exponent < 5
        ? number.toPlainString()
        : number.movePointLeft(exponent).setScale(digits - 1).toPlainString() + "e" + exponent;
  }

  private static String mathematics(String cell) {
    String powers = EXPONENT.matcher(cell).replaceAll("\\\\times10^{$1}");
    return cell.equals(MISSING)
        ? "--"
        : "$" + powers.replace(" (", " \\pm ").replace(")", "").replace("%", "\\%") + "$";
  }

  private List<String> column(String header, Function<StudyRow, String> cell) {
    return Stream.concat(Stream.of(header), study.rows().stream().map(cell))
        .map(text -> text.replaceAll("\\p{Cc}", " "))
        .toList();
  }

  private void add(String header, Function<StudyRow, String> cell) {
    List<String> column = column(header, cell);
    if (!column.stream().skip(1).allMatch(MISSING::equals)) {
      columns.add(column);
    }
  }

  private boolean differ(ToDoubleFunction<StoredRun> one, ToDoubleFunction<StoredRun> other) {
    return study.rows().stream()
        .anyMatch(row -> Double.compare(row.mean(one), row.mean(other)) != 0);
  }

  private static String statuses(StudyRow row) {
    List<String> counts = new ArrayList<>();
    row.statuses().forEach((status, count) -> counts.add(count + " " + status));
    return counts.isEmpty() ? "not run" : String.join(", ", counts);
  }

  private static String withDeviation(StudyRow row, ToDoubleFunction<StoredRun> number) {
    double deviation = row.deviation(number);
    return count(row.mean(number)) + (deviation > 0 ? " (" + count(deviation) + ")" : "");
  }

  private static String count(double mean) {
    return Double.isNaN(mean)
        ? MISSING
        : String.format(Locale.ROOT, mean == Math.rint(mean) ? "%.0f" : "%.1f", mean);
  }

  private static String asGiven(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : MISSING;
  }

  private static String difference(StudyRow row) {
    double ratio = row.mean(StoredRun::iterations) / row.publishedIterations();
    return Double.isFinite(ratio)
        ? String.format(Locale.ROOT, "%+.0f%%", 100 * (ratio - 1))
        : MISSING;
  }
}
