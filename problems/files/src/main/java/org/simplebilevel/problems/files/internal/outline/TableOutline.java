package org.simplebilevel.problems.files.internal.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.spi.io.ReadOptions;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/**
 * Where a table's header and data start. A line is passed over only if it cannot be a damaged row
 * of data; any other is left to the row parser, which names its fault.
 */
public final class TableOutline {
  private final TableSample sample;
  private final List<SampleRow> rows;
  private final WantedNames wanted;
  private final int width;
  private final int used;
  private final TableShape shape;
  private final HeaderSigns signs;
  private final List<String> warnings = new ArrayList<>();
  private final List<SampleRow> body;
  private Optional<SampleRow> header = Optional.empty();
  private Optional<SampleRow> secondHeader = Optional.empty();

  /** Outlines a sample. A line that holds one of the wanted names is a header. */
  public TableOutline(
      TableSample sample, WantedNames wanted, ReadOptions options, Purpose purpose) {
    this.sample = sample;
    this.rows = sample.rows();
    this.wanted = wanted;
    if (sample.mayBeSeparatedByTabs()) {
      warnings.add(
          "line "
              + rows.get(0).line()
              + " has both tabs and spaces between cells, and is split at both; give --separator tab if a cell may hold a space, or --separator spaces if not");
    }
    shape = new TableShape(rows, !options.dummies().isEmpty());
    signs = new HeaderSigns(shape, wanted, sample.separator());
    width = shape.width();
    used = shape.used();
    int start;
    if (options.header().isPresent()) {
      start = startAsStated(options.header().getAsLong());
    } else {
      start = shape.holdsOnlyWords() ? startAmongWords() : findStart(purpose);
    }
    body = rows.subList(start, rows.size());
    if (body.isEmpty()) {
      throw TableShape.noNumbers(rows);
    }
  }

  public int width() {
    return width;
  }

  public List<SampleRow> body() {
    return body;
  }

  /** Returns the lines of the header: none, one or two. */
  public List<Long> headerLines() {
    return Stream.concat(header.stream(), secondHeader.stream()).map(SampleRow::line).toList();
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Returns a name, perhaps empty, for each column; or an empty list if there is no header. */
  public List<String> names() {
    if (header.isEmpty()) {
      return List.of();
    }
    SampleRow row = header.get();
    boolean isShort = row.width() < used || (row.filled() == used - 1 && quotesOnlyFirstColumn());
    return HeaderNames.of(row, isShort, secondHeader, width);
  }

  /** Returns whether a column holds text and no number. */
  public boolean holdsOnlyText(int column) {
    return shape.textColumns().get(column)
        && body.stream().noneMatch(row -> row.spelling(column).isNumber());
  }

  /** Returns whether a column can be class labels: 5% or a date is a number gone wrong. */
  public boolean holdsOnlyWords(int column) {
    return holdsOnlyText(column)
        && body.stream().noneMatch(row -> row.spelling(column) == Spelling.MALFORMED);
  }

  /** Returns whether the first cells alone are quoted, as R writes row names. */
  public boolean quotesOnlyFirstColumn() {
    return body.stream()
            .allMatch(
                row ->
                    row.isQuoted(0)
                        && !row.spelling(0).hasComma()
                        && row.all(1, j -> !row.isQuoted(j)))
        && body.stream().map(row -> row.text(0)).distinct().count() == body.size();
  }

  public boolean isEmpty(int column) {
    return body.stream().allMatch(row -> row.spelling(column) == Spelling.EMPTY);
  }

  private CommentHeader comments() {
    return new CommentHeader(sample, wanted, width, used);
  }

  private int startAsStated(long line) {
    if (line > 0) {
      byte[] text = sample.statedHeader().orElseThrow();
      SampleRow row = sample.splitter().split(line, text, sample.separator());
      if (sample.splitter().comments().opens(text, 0, text.length)) {
        row = comments().names(line, text, true).orElse(row);
      }
      if (row.filled() > width || row.width() < used - 1) {
        throw HeaderNames.mismatch(row, rows.get(0).line(), used, "check --header");
      }
      header = Optional.of(row);
    }
    int start = 0;
    while (start < rows.size()
        && TableShape.weight(rows.get(start)) == 0
        && (line > 0 ? isUnits(rows.get(start)) : !shape.fits(rows.get(start)))) {
      start++;
    }
    return start;
  }

  private boolean isUnits(SampleRow row) {
    return !shape.isData(row)
        && shape.textColumns().cardinality() < used
        && WordRows.isUnits(row, shape.textColumns());
  }

  private int startAmongWords() {
    int start = 0;
    while (!shape.fits(rows.get(start))) {
      start++;
    }
    SampleRow first = rows.get(start);
    if (!wanted.inWords(first) && signs.repeatsBelow(first, after(start))) {
      return start;
    }
    header = Optional.of(first);
    return start + 1;
  }

  /** Finds the header, and returns the first row of the data. */
  private int findStart(Purpose purpose) {
    int first = nextData(0);
    if (first == rows.size()) {
      return startOfData(first);
    }
    List<SampleRow> below = rows.subList(first, rows.size());
    header = signs.findHeader(rows.subList(0, first), below);
    if (header.filter(wanted::inWords).isEmpty()) {
      header = comments().wantedAbove(below.get(0).line()).or(() -> header);
    }
    if (header.isEmpty()
        && below.size() > 1
        && signs.isHeaderOfNumbers(below.get(0), after(first))) {
      header = Optional.of(rows.get(first++));
    } else if (header.isPresent()) {
      first = passSecondHeader(header.get(), first);
    } else {
      signs.refuseDoubtfulStart(rows.subList(0, first), below);
    }
    int start = startOfData(first);
    if (header.isEmpty()) {
      header = comments().rightAbove(rows.get(start).line());
    }
    if (header.isEmpty() && start == first && below.size() > 1) {
      doubtFirstRow(first, purpose);
    }
    return start;
  }

  private int nextData(int from) {
    int next = from;
    while (next < rows.size() && !(shape.fits(rows.get(next)) && shape.isData(rows.get(next)))) {
      next++;
    }
    return next;
  }

  private List<SampleRow> after(int index) {
    return rows.subList(index + 1, rows.size());
  }

  private void doubtFirstRow(int first, Purpose purpose) {
    SampleRow row = rows.get(first);
    // A vector with a header among its entries is found out by its length.
    Optional<String> cause =
        purpose.wantsVector() ? Optional.empty() : new NumberedNames(row, after(first)).cause();
    cause.ifPresent(
        words ->
            warnings.add(
                String.format(
                    Locale.ROOT,
                    "line %1$d %2$s, but is read as data; give --header %1$d if it is the header, or"
                        + " --header none if not",
                    row.line(),
                    words)));
    boolean oneNameAbove =
        first > 0
            && rows.get(first - 1).width() == 1
            && rows.get(first - 1).line() + 1 == row.line();
    if (oneNameAbove
        && width == 2
        && sample.separator() == ','
        && after(first - 1).stream().allMatch(other -> other.count(Spelling.WHOLE) == 2)) {
      warnings.add(
          "line "
              + row.line()
              + " is read as two cells below one name; give --decimal comma if it is one number, or"
              + " --header none if not");
    }
  }

  /** Judges a row of numbers right below the header, and returns the first row that is data. */
  private int passSecondHeader(SampleRow names, int first) {
    int next = rows.indexOf(names) + 1;
    if (next == 0 || next + 1 >= rows.size() || !shape.fits(rows.get(next))) {
      return first;
    }
    SampleRow row = rows.get(next);
    List<SampleRow> rest = rows.subList(nextData(next + 1), rows.size());
    if (row.numbers() == 0 || rest.isEmpty()) {
      return first;
    }
    NumberedNames numbers = new NumberedNames(row, rest);
    boolean years = numbers.areYears() && row.numbers() > 1;
    boolean aboveIndex =
        row.text(0).isEmpty() && rest.stream().noneMatch(other -> other.text(0).isEmpty());
    boolean labels = years || (numbers.cause().isPresent() && !numbers.areYears());
    boolean grouped = names.distinctNames() < used - 1 + (names.text(0).isEmpty() ? 0 : 1);
    boolean pandas = aboveIndex && names.text(0).isEmpty();
    if ((aboveIndex && labels) || (pandas && rest.size() > 1 && HeaderSigns.isIndex(rest, 0))) {
      secondHeader = Optional.of(row);
    } else if (years && (grouped || !shape.isData(row))) {
      secondHeader = Optional.of(row);
      warnings.add(
          HeaderNames.doubt(
              row, "holds years, and is read as a second line of the header", names.line()));
    } else if (shape.isData(row) && (years || pandas || (labels && numbers.areSteps()))) {
      warnings.add(
          HeaderNames.doubt(
              row, "could be a second line of the header, but is read as data", names.line()));
    }
    return secondHeader.isPresent() ? nextData(next + 1) : first;
  }

  /** Returns the first row that may be data: at the latest, the first that surely is. */
  private int startOfData(int surely) {
    long headerLine = secondHeader.or(() -> header).map(SampleRow::line).orElse(0L);
    List<SampleRow> below = rows.subList(surely, rows.size());
    for (int i = 0; i < surely; i++) {
      SampleRow row = rows.get(i);
      if (headerLines().contains(row.line())) {
        continue;
      }
      int looseNumbers = row.numbersUnderAnySeparator();
      boolean damaged;
      if (row.line() < headerLine) {
        damaged = looseNumbers > 1;
      } else if (header.isPresent()) {
        damaged =
            row.numbers() > 0
                || looseNumbers > 0
                || (shape.fits(row)
                    && WordRows.isDamagedBelowHeader(row, shape.textColumns(), below));
        // Below several lines of names, pandas gives the name of its index a line of its own.
        boolean alone = row.filled() == 1 && width > 1;
        if (!damaged && !alone && shape.fits(row) && !WordRows.isUnits(row, shape.textColumns())) {
          warnings.add(
              HeaderNames.doubt(
                  row,
                  "has no numbers, and is passed over as part of the header",
                  header.get().line()));
        }
      } else {
        boolean startsAsData = sample.separator() != Cells.SPACES && row.spelling(0).isNumber();
        boolean setApart = i + 1 < rows.size() && rows.get(i + 1).line() > row.line() + 1;
        boolean full = shape.fits(row) && row.filled() >= used && !setApart;
        damaged =
            looseNumbers > 0
                || startsAsData
                || (full && WordRows.isDamagedData(row, shape.textColumns(), below))
                || (row.numbers() > 0 && full)
                || (row.any(row::isPlainNumber)
                    && (shape.isData(row) || 2 * row.numbers() > row.filled()));
      }
      if (damaged) {
        return i;
      }
    }
    return surely;
  }
}
