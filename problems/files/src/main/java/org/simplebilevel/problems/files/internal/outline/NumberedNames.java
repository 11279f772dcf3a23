package org.simplebilevel.problems.files.internal.outline;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.NumberStyle;
import org.simplebilevel.problems.files.internal.text.Spelling;

/** Judges whether the numbers of one row are names for the rows below it. */
final class NumberedNames {
  private static final int FIRST_YEAR = 1500;
  private static final int LAST_YEAR = 2200;
  private static final int LONGEST_STEP_IN_YEARS = 25;
  private static final int RISING_BY_NO_CHANCE = 6;

  private final NumberParser parser = new NumberParser(NumberStyle.LENIENT);
  private final SampleRow row;
  private final List<SampleRow> below;
  private final int[] columns;

  /** Takes a row, and at least one row below it. */
  NumberedNames(SampleRow row, List<SampleRow> below) {
    this.row = row;
    this.below = below;
    columns = IntStream.range(0, row.filled()).filter(row::isPlainNumber).toArray();
  }

  /** Returns why the row may be a header, in words that follow "line 1". */
  Optional<String> cause() {
    if (countsAsPandas()) {
      return Optional.of("counts from 0, as the header that pandas writes does");
    }
    if (areYears()) {
      return Optional.of("holds years, as a header may");
    }
    if (areSteps()) {
      return Optional.of("rises in steps, unlike the rows below, as a header may");
    }
    return Optional.empty();
  }

  /** Returns whether the numbers could label an axis: they rise or fall throughout. */
  boolean areOrdered() {
    return columns.length > 0 && isOrdered(row);
  }

  boolean areYears() {
    if (columns.length == 0 || !every(k -> isYear(row, columns[k]))) {
      return false;
    }
    DoubleSummaryStatistics years =
        IntStream.of(columns).mapToDouble(j -> value(row, j)).summaryStatistics();
    if (years.getMax() - years.getMin() > LONGEST_STEP_IN_YEARS * (columns.length - 1.0)) {
      return false;
    }
    boolean unlike = every(k -> 2 * countBelow(columns[k], true) < below.size());
    return unlike
        ? columns.length > 1 || row.filled() > 1
        : columns.length > 2 && isEven(row) && !isEven(below.get(0));
  }

  private boolean countsAsPandas() {
    if (columns.length == 0 || !every(k -> row.text(columns[k]).equals(Integer.toString(k)))) {
      return false;
    }
    if (columns.length == 1) {
      return row.filled() == 1 && below.size() > 1 && countBelow(0, false) == 0;
    }
    if (columns.length > 2) {
      return below.size() > 1 ? !isEven(below.get(0)) || !isEven(below.get(1)) : hasDecimalsBelow();
    }
    // 0,1 is a usual first row of data: of a matrix of bits, or beside a counter.
    boolean bits = below.stream().allMatch(other -> every(k -> isBit(other, columns[k])));
    boolean counter =
        IntStream.range(0, below.size()).allMatch(i -> value(below.get(i), columns[0]) == i + 1);
    return below.size() > 1 && !bits && !counter;
  }

  /** Wavelengths, doses or column numbers: it takes two signs besides their order. */
  boolean areSteps() {
    if (columns.length < 3 || below.size() < 2 || !isOrdered(row) || isEven(below.get(0))) {
      return false;
    }
    boolean whole = every(k -> row.spelling(columns[k]) == Spelling.WHOLE) && hasDecimalsBelow();
    boolean alone = columns.length >= RISING_BY_NO_CHANCE && !isOrdered(below.get(0));
    boolean far = below.size() > 2 && every(k -> liesFarOut(columns[k]));
    return (isEven(row) ? 1 : 0) + (whole ? 1 : 0) + (alone ? 1 : 0) + (far ? 1 : 0) >= 2;
  }

  private boolean hasDecimalsBelow() {
    long whole = IntStream.of(columns).mapToLong(j -> countBelow(j, false)).sum();
    return 4 * whole < (long) columns.length * below.size();
  }

  private boolean liesFarOut(int column) {
    DoubleSummaryStatistics range =
        below.stream().mapToDouble(other -> value(other, column)).summaryStatistics();
    double width = range.getMax() - range.getMin();
    double value = value(row, column);
    return value < range.getMin() - width || value > range.getMax() + width;
  }

  private boolean isOrdered(SampleRow some) {
    return every(k -> k == 0 || step(some, k) * step(some, 1) > 0);
  }

  private boolean isEven(SampleRow some) {
    return every(
        k -> k == 0 || Math.abs(step(some, k) - step(some, 1)) < 1e-6 * Math.abs(step(some, 1)));
  }

  private double step(SampleRow some, int k) {
    return value(some, columns[k]) - value(some, columns[k - 1]);
  }

  /** Counts the whole numbers in a column, or only the years. */
  private long countBelow(int column, boolean years) {
    return below.stream()
        .filter(other -> years ? isYear(other, column) : other.spelling(column) == Spelling.WHOLE)
        .count();
  }

  private boolean isYear(SampleRow some, int column) {
    return some.spelling(column) == Spelling.WHOLE
        && value(some, column) >= FIRST_YEAR
        && value(some, column) <= LAST_YEAR;
  }

  private static boolean isBit(SampleRow some, int column) {
    return some.text(column).equals("0") || some.text(column).equals("1");
  }

  private double value(SampleRow some, int column) {
    return parser.parse(some.text(column));
  }

  private boolean every(IntPredicate test) {
    return IntStream.range(0, columns.length).allMatch(test);
  }
}
