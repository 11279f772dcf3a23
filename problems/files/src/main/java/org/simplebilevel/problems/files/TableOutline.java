package org.simplebilevel.problems.files;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.simplebilevel.spi.InputException;

/**
 * Where a table's header and data start. A line is passed over only if it cannot be a damaged row
 * of data; any other is left to the row parser, which names its fault.
 */
final class TableOutline {
  private final TableSample sample;
  private final List<SampleRow> rows;
  private final List<String> wanted;
  private final int width;
  private final int used;
  private final BitSet textColumns = new BitSet();
  private final List<SampleRow> body;
  private final Optional<SampleRow> header;
  private final boolean headerIsShort;

  /** Outlines a sample. A line that holds one of the wanted names is a header. */
  TableOutline(TableSample sample, List<String> wanted) {
    this.sample = sample;
    this.rows = sample.rows();
    this.wanted = wanted;
    width = commonWidth(rows);
    List<SampleRow> typical = new ArrayList<>();
    int mostFilled = 0;
    for (SampleRow row : rows) {
      if (row.width() == width && weight(row) > 0) {
        typical.add(row);
        mostFilled = Math.max(mostFilled, row.filled());
      }
    }
    used = mostFilled;
    findTextColumns(typical.size() > 1 ? typical.subList(1, typical.size()) : typical);
    int first = 0;
    while (first < rows.size() && !(fits(rows.get(first)) && isData(rows.get(first)))) {
      first++;
    }
    List<SampleRow> above = rows.subList(0, first);
    List<SampleRow> below = rows.subList(first, rows.size());
    Optional<SampleRow> ofWords = findHeader(above, below);
    if (below.size() > 1 && startsWithHeaderOfNumbers(below, ofWords.isPresent())) {
      header = Optional.of(rows.get(first++));
    } else {
      header = ofWords;
      if (header.isEmpty() && !below.isEmpty()) {
        refuseDoubtfulStart(above, below);
      }
    }
    body = rows.subList(startOfData(first), rows.size());
    if (body.isEmpty()) {
      throw noNumbers(rows);
    }
    headerIsShort =
        header
            .filter(
                row -> row.width() < used || (row.filled() == used - 1 && quotesOnlyFirstColumn()))
            .isPresent();
  }

  int width() {
    return width;
  }

  List<SampleRow> body() {
    return body;
  }

  /** Returns a name, perhaps empty, for each column; or an empty list if there is no header. */
  List<String> names() {
    Optional<SampleRow> row = header.or(this::headerInComment);
    List<String> names = new ArrayList<>();
    for (int j = 0; row.isPresent() && j < width; j++) {
      String name = headerIsShort && j == 0 ? "" : row.get().text(headerIsShort ? j - 1 : j);
      boolean singleQuoted = name.length() > 2 && name.startsWith("'") && name.endsWith("'");
      names.add(singleQuoted ? name.substring(1, name.length() - 1) : name);
    }
    return names;
  }

  /** Returns whether a column holds text and no number. */
  boolean holdsOnlyText(int column) {
    return textColumns.get(column)
        && body.stream().noneMatch(row -> row.spelling(column).isNumber());
  }

  /** Returns whether a column can be class labels: 5% or a date is a number gone wrong. */
  boolean holdsOnlyWords(int column) {
    return holdsOnlyText(column)
        && body.stream().noneMatch(row -> row.spelling(column) == Spelling.MALFORMED);
  }

  /** Returns whether the first cells alone are quoted, as R writes row names. */
  boolean quotesOnlyFirstColumn() {
    return body.stream()
            .allMatch(
                row ->
                    row.isQuoted(0)
                        && !row.spelling(0).hasComma()
                        && row.all(1, j -> !row.isQuoted(j)))
        && body.stream().map(row -> row.text(0)).distinct().count() == body.size();
  }

  boolean isEmpty(int column) {
    return body.stream().allMatch(row -> row.spelling(column) == Spelling.EMPTY);
  }

  private static int weight(SampleRow row) {
    return row.numbers() + row.count(Spelling.INFINITE) + row.count(Spelling.TRUTH_VALUE);
  }

  /** Returns the width of the rows that hold most numbers. */
  private static int commonWidth(List<SampleRow> rows) {
    Map<Integer, Integer> weights = new HashMap<>();
    int best = 0;
    int bestWeight = 0;
    for (SampleRow row : rows) {
      int total = weights.getOrDefault(row.width(), 0) + weight(row);
      weights.put(row.width(), total);
      if (total >= bestWeight && weight(row) > 0) {
        best = row.width();
        bestWeight = total;
      }
    }
    if (best == 0) {
      throw noNumbers(rows);
    }
    return best;
  }

  private static InputException noNumbers(List<SampleRow> rows) {
    String evidence = "";
    if (!rows.isEmpty()) {
      SampleRow row = rows.get(Math.min(1, rows.size() - 1));
      evidence =
          " (line "
              + row.line()
              + ": "
              + new NumberParser(NumberStyle.PLAIN).complaint(row.text(0))
              + ")";
    }
    return new InputException(
        "it holds no rows of numbers"
            + (rows.size() == 1 && rows.get(0).count(Spelling.WORD) > 0 ? "" : evidence)
            + "; give numbers separated by commas, semicolons, tabs or spaces");
  }

  private void findTextColumns(List<SampleRow> typical) {
    for (int j = 0; j < width; j++) {
      int lead = 0;
      for (SampleRow row : typical) {
        Spelling spelling = row.spelling(j);
        if (spelling == Spelling.WORD || spelling == Spelling.MALFORMED) {
          lead++;
        } else if (spelling.isNumber()) {
          lead--;
        }
      }
      textColumns.set(j, lead > 0);
    }
  }

  private boolean fits(SampleRow row) {
    return row.filled() <= width && row.width() >= used;
  }

  /** Data has no word where numbers belong, and something that stands for a number. */
  private boolean isData(SampleRow row) {
    if (!row.all(0, j -> textColumns.get(j) || row.spelling(j) != Spelling.WORD)) {
      return false;
    }
    // Dashes alone are a rule, or the units of columns that have none.
    IntPredicate silent =
        j -> textColumns.get(j) || row.spelling(j) == Spelling.EMPTY || isRule(row.text(j));
    return row.filled() == 0 || !row.all(0, silent);
  }

  private boolean isRule(String text) {
    return text.startsWith("--") || (width > 1 && text.equals("-"));
  }

  private boolean holdsNumbers(SampleRow row) {
    return row.numbers() > 0 || row.count(Spelling.MALFORMED) > 0;
  }

  private boolean holdsWantedName(SampleRow row) {
    return !row.all(
        0,
        j ->
            row.spelling(j).isNumber()
                || wanted.stream().noneMatch(name -> Columns.sameName(name, row.text(j))));
  }

  private boolean startsWithHeaderOfNumbers(List<SampleRow> table, boolean hasOtherHeader) {
    return !hasOtherHeader && isHeaderOfNumbers(table.get(0), table.subList(1, table.size()));
  }

  /** Numbers are names if they alone are quoted, or stand above an index as pandas writes it. */
  private boolean isHeaderOfNumbers(SampleRow row, List<SampleRow> below) {
    SampleRow next = below.get(0);
    boolean quotedAlone =
        row.numbers() > 0
            && row.all(
                0,
                j ->
                    row.spelling(j) == Spelling.EMPTY
                        || (row.isQuoted(j) && !row.spelling(j).hasComma()))
            && !next.all(0, j -> next.isQuoted(j) || !next.spelling(j).isNumber());
    boolean aboveIndex =
        row.text(0).isEmpty()
            && !next.text(0).isEmpty()
            && (row.countsFromZero(1)
                || textColumns.get(0)
                || (below.size() > 1 && isIndex(below, 0)));
    return quotedAlone
        || (aboveIndex && row.filled() > 1)
        || (holdsWantedName(row) && !repeatsBelow(row, below));
  }

  /** A class label that happens to be a wanted name comes again; a column's name does not. */
  private boolean repeatsBelow(SampleRow row, List<SampleRow> below) {
    return !row.all(
        0,
        j ->
            !textColumns.get(j)
                || below.stream().noneMatch(other -> other.text(j).equals(row.text(j))));
  }

  private static boolean isIndex(List<SampleRow> body, int first) {
    return IntStream.range(0, body.size())
        .allMatch(i -> body.get(i).text(0).equals(Integer.toString(first + i)));
  }

  private static boolean startsWithIds(List<SampleRow> body) {
    return body.stream().allMatch(row -> row.spelling(0) == Spelling.WHOLE)
        && body.stream().map(row -> row.text(0)).distinct().count() == body.size()
        && body.stream().anyMatch(row -> row.count(Spelling.WHOLE) < row.filled());
  }

  private Optional<SampleRow> findHeader(List<SampleRow> above, List<SampleRow> below) {
    SampleRow best = null;
    for (SampleRow row : above) {
      if (!canBeHeader(row, below)) {
        continue;
      }
      if (holdsWantedName(row)) {
        return Optional.of(row);
      }
      // Among lines that touch, names come before units; a gap sets a title apart.
      if (best == null
          || row.line() > best.line() + 1
          || !fits(best)
          || (fits(row) && row.distinctNames() > best.distinctNames())) {
        best = row;
      }
    }
    return Optional.ofNullable(best);
  }

  private boolean canBeHeader(SampleRow row, List<SampleRow> below) {
    if (below.isEmpty()) {
      return false;
    }
    boolean names =
        !holdsNumbers(row)
            || holdsWantedName(row)
            || (fits(row) && isHeaderOfNumbers(row, below))
            || (row.all(0, row::isQuoted) && !below.get(0).all(0, below.get(0)::isQuoted));
    if (fits(row)) {
      int named = row.width() - row.count(Spelling.EMPTY) + (row.text(0).isEmpty() ? 1 : 0);
      return names && (2 * named > used || holdsWantedName(row));
    }
    if (!names || row.width() != used - 1 || row.filled() != row.width()) {
      return false;
    }
    // R leaves the row names out of its header.
    boolean rowNames =
        textColumns.get(0)
            || (below.get(0).isQuoted(0) && !below.get(0).all(0, below.get(0)::isQuoted));
    boolean counted =
        row.width() > 1 && below.size() > 1 && (isIndex(below, 1) || isIndex(below, 0));
    boolean adjacent = row.line() + 1 == below.get(0).line();
    boolean printed =
        sample.separator() == Cells.SPACES && holdsWantedName(row) && startsWithIds(below);
    return adjacent && (rowNames || counted || printed);
  }

  private void refuseDoubtfulStart(List<SampleRow> above, List<SampleRow> below) {
    SampleRow first = below.get(0);
    if (!above.isEmpty()) {
      SampleRow last = above.get(above.size() - 1);
      // Between spaces every title has several cells, so more must speak for a header.
      boolean couldBeNames =
          sample.separator() != Cells.SPACES || (last.width() == used - 1 && startsWithIds(below));
      if (couldBeNames
          && last.line() + 1 == first.line()
          && last.distinctNames() > 1
          && !fits(last)
          && !holdsNumbers(last)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "line %d has %d names, but line %d has %d cells; give one name for each column, or"
                    + " put an empty line below a title%s",
                last.line(),
                last.filled(),
                first.line(),
                used,
                sample.separator() == ',' && used > last.filled()
                    ? "; with decimal commas, separate by semicolons"
                    : ""));
      }
    }
    int shortest = used > 2 ? 3 : 10;
    if (used > 1
        && below.size() > 2
        && first.countsFromZero(0)
        && below.stream()
            .skip(1)
            .allMatch(
                row ->
                    row.all(
                        0,
                        j ->
                            row.spelling(j) != Spelling.WHOLE
                                && row.text(j).length() >= shortest))) {
      throw new InputException(
          "line "
              + first.line()
              + " counts 0, 1, ... and could be data or the header that pandas writes; save with"
              + " header=False, or write its first number as 0.0 if it is data");
    }
  }

  /** Returns the first row that may be data: at the latest, the first that surely is. */
  private int startOfData(int surely) {
    for (int i = 0; i < surely; i++) {
      SampleRow row = rows.get(i);
      long headerLine = header.map(SampleRow::line).orElse(0L);
      int looseNumbers = row.numbersUnderAnySeparator();
      boolean damaged;
      if (row.line() < headerLine) {
        damaged = looseNumbers > 1;
      } else if (header.isPresent()) {
        damaged = row.line() > headerLine && (row.numbers() > 0 || looseNumbers > 0);
      } else {
        boolean startsAsData = sample.separator() != Cells.SPACES && row.spelling(0).isNumber();
        boolean setApart = i + 1 < rows.size() && rows.get(i + 1).line() > row.line() + 1;
        boolean full = fits(row) && row.filled() >= used && !setApart;
        damaged =
            looseNumbers > 0
                || startsAsData
                || (row.numbers() > 0 && (full || isData(row) || 2 * row.numbers() > row.filled()));
      }
      if (damaged) {
        return i;
      }
    }
    return surely;
  }

  private Optional<SampleRow> headerInComment() {
    return sample
        .commentAbove(body.get(0).line())
        .filter(
            row ->
                fits(row) && row.filled() >= used && !row.text(0).isEmpty() && !holdsNumbers(row))
        .filter(row -> width > 1 || !row.text(0).contains(" "));
  }
}
