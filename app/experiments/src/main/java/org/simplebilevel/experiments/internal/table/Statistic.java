package org.simplebilevel.experiments.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.simplebilevel.experiments.internal.sheet.Sheet.Column;
import org.simplebilevel.experiments.internal.sheet.Sheet.Entry;
import org.simplebilevel.experiments.internal.study.Quantiles;
import org.simplebilevel.experiments.internal.study.StoredRun;
import org.simplebilevel.experiments.internal.study.StudyRow;

/** A number that each run has, and how it becomes a column of the summary. */
final class Statistic {
  private final ToDoubleFunction<StoredRun> number;
  private final DoubleFunction<String> format;
  private boolean spread;
  private boolean atEnd;
  private Predicate<StudyRow> eligible = row -> false;
  private int sign = 1;

  Statistic(ToDoubleFunction<StoredRun> number, DoubleFunction<String> format) {
    this.number = number;
    this.format = format;
  }

  static Statistic of(ToDoubleFunction<StoredRun> number, int digits) {
    return new Statistic(number, value -> Numbers.rounded(value, digits));
  }

  /** Returns a measure of a run's last point, for which a run that broke down is the worst. */
  static Statistic atEnd(ToDoubleFunction<StoredRun> number, DoubleFunction<String> format) {
    Statistic statistic =
        new Statistic(
            number,
            value -> Double.isInfinite(value) ? (value > 0 ? "∞" : "-∞") : format.apply(value));
    statistic.atEnd = true;
    return statistic;
  }

  static Statistic atEnd(ToDoubleFunction<StoredRun> number, int digits) {
    return atEnd(number, value -> Numbers.rounded(value, digits));
  }

  Statistic withSpread(boolean shown) {
    spread = shown;
    return this;
  }

  /** Marks the least on each problem, of the rows that pass a test. */
  Statistic leastAmong(Predicate<StudyRow> test) {
    eligible = test;
    return this;
  }

  Statistic greatestAmong(Predicate<StudyRow> test) {
    sign = -1;
    return leastAmong(test);
  }

  Column medians(String header, List<StudyRow> rows) {
    return column(
        header,
        rows,
        row -> quantile(row, Quantiles.MEDIAN),
        row -> {
          String low = format.apply(quantile(row, Quantiles.LOW));
          String high = format.apply(quantile(row, Quantiles.HIGH));
          return low.equals(high) ? "" : "[" + low + ", " + high + "]";
        });
  }

  private double quantile(StudyRow row, double share) {
    return atEnd ? row.atEnd(number, share, sign < 0) : row.quantile(number, share);
  }

  Column means(String header, List<StudyRow> rows) {
    return column(
        header,
        rows,
        row -> row.mean(number),
        row -> row.deviation(number) > 0 ? "±" + format.apply(row.deviation(number)) : "");
  }

  /** Numbers that read alike are all marked, unless they leave nothing that is worse. */
  private Column column(
      String header,
      List<StudyRow> rows,
      ToDoubleFunction<StudyRow> centre,
      Function<StudyRow, String> around) {
    Map<String, Double> best = new HashMap<>();
    Map<String, List<String>> rivals = new HashMap<>();
    Map<String, Set<String>> shown = new HashMap<>();
    for (StudyRow row : rows) {
      double value = centre.applyAsDouble(row);
      if (!Double.isNaN(value)) {
        shown
            .computeIfAbsent(row.problemLabel(), absent -> new HashSet<>())
            .add(format.apply(value));
      }
      if (competes(row)) {
        best.merge(row.problemLabel(), sign * value, Math::min);
        rivals
            .computeIfAbsent(row.problemLabel(), absent -> new ArrayList<>())
            .add(format.apply(value));
      }
    }
    best.keySet().removeIf(problem -> allTie(rivals.getOrDefault(problem, List.of())));
    List<Entry> entries = new ArrayList<>();
    for (StudyRow row : rows) {
      String text = format.apply(centre.applyAsDouble(row));
      boolean wins =
          competes(row)
              && shown.getOrDefault(row.problemLabel(), Set.of()).size() > 1
              && text.equals(
                  format.apply(sign * best.getOrDefault(row.problemLabel(), Double.NaN)));
      entries.add(new Entry(text, spread ? around.apply(row) : "", wins));
    }
    return new Column(header, true, false, entries);
  }

  private static boolean allTie(List<String> numbers) {
    return numbers.size() > 1 && Set.copyOf(numbers).size() == 1;
  }

  /** A row that lacks the number on some draws may lack it on the hard ones. */
  private boolean competes(StudyRow row) {
    return !row.runs().isEmpty()
        && eligible.test(row)
        && row.runs().stream().noneMatch(StoredRun::brokeDown)
        && row.runs().stream().mapToDouble(number).allMatch(Double::isFinite);
  }
}
