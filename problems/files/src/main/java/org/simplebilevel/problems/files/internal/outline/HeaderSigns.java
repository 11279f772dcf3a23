package org.simplebilevel.problems.files.internal.outline;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.text.Amount;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.Spelling;
import org.simplebilevel.spi.InputException;

/** The signs by which a row above a table's data is known to be its header. */
final class HeaderSigns {
  private final TableShape shape;
  private final WantedNames wanted;
  private final char separator;
  private final int width;
  private final int used;

  HeaderSigns(TableShape shape, WantedNames wanted, char separator) {
    this.shape = shape;
    this.wanted = wanted;
    this.separator = separator;
    this.width = shape.width();
    this.used = shape.used();
  }

  Optional<SampleRow> findHeader(List<SampleRow> above, List<SampleRow> below) {
    SampleRow best = null;
    for (SampleRow row : above) {
      if (!canBeHeader(row, below)) {
        continue;
      }
      if (wanted.inWords(row)) {
        return Optional.of(row);
      }
      // Among lines that touch, names come before units; a gap sets a title apart.
      if (best == null
          || row.line() > best.line() + 1
          || !shape.fits(best)
          || (shape.fits(row) && row.distinctNames() > best.distinctNames())) {
        best = row;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Numbers are names if they alone are quoted or dressed, stand above an index as pandas writes
   * it, or are what the user calls a column.
   */
  boolean isHeaderOfNumbers(SampleRow row, List<SampleRow> below) {
    SampleRow next = below.get(0);
    boolean quotedAlone =
        row.numbers() > 0
            && row.all(
                0,
                j ->
                    row.spelling(j) == Spelling.EMPTY
                        || (row.isQuoted(j) && !row.spelling(j).hasComma()))
            && !next.all(0, j -> next.isQuoted(j) || !next.spelling(j).isNumber());
    boolean dressedAlone =
        row.holdsAmounts()
            && !row.any(
                j -> row.isPlainNumber(j) || row.amount(j).filter(Amount::isMoney).isPresent())
            && below.stream().noneMatch(SampleRow::holdsAmounts)
            && row.numbers() > 1;
    boolean unnamedFirst = row.text(0).isEmpty() && !next.text(0).isEmpty() && row.filled() > 1;
    boolean aboveIndex =
        unnamedFirst
            && (row.countsFromZero(1)
                || shape.textColumns().get(0)
                || (below.size() > 1 && isIndex(below, 0))
                || new NumberedNames(row, below).cause().isPresent());
    boolean called =
        wanted.inNumbers(row, width)
            && (new NumberedNames(row, below).cause().isPresent()
                || (row.numbers() > 2 && new NumberedNames(row, below).areOrdered()));
    return quotedAlone
        || dressedAlone
        || aboveIndex
        || called
        || (wanted.inWords(row) && !repeatsBelow(row, below));
  }

  /** A class label that happens to be a wanted name comes again; a column's name does not. */
  boolean repeatsBelow(SampleRow row, List<SampleRow> below) {
    return !row.all(
        0,
        j ->
            !shape.textColumns().get(j)
                || below.stream().noneMatch(other -> other.text(j).equals(row.text(j))));
  }

  static boolean isIndex(List<SampleRow> body, int first) {
    return IntStream.range(0, body.size())
        .allMatch(i -> body.get(i).text(0).equals(Integer.toString(first + i)));
  }

  void refuseDoubtfulStart(List<SampleRow> above, List<SampleRow> below) {
    SampleRow first = below.get(0);
    if (!above.isEmpty()) {
      SampleRow last = above.get(above.size() - 1);
      // Between spaces every title has several cells, so more must speak for a header.
      boolean couldBeNames =
          separator != Cells.SPACES || (last.width() == used - 1 && startsWithIds(below));
      if (couldBeNames
          && last.line() + 1 == first.line()
          && last.distinctNames() > 1
          && !shape.fits(last)
          && !last.holdsNumbers()) {
        throw HeaderNames.mismatch(
            last,
            first.line(),
            used,
            "give one name for each column, or put an empty line below a title"
                + (separator == ',' && used > last.filled()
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
              + " counts 0, 1, ... and could be data or the header that pandas writes; give --header "
              + first.line()
              + " if it is the header, or --header none if not");
    }
  }

  private boolean canBeHeader(SampleRow row, List<SampleRow> below) {
    if (!wanted.inWords(row)
        && shape.fits(row)
        && WordRows.isDamagedData(row, shape.textColumns(), below)) {
      return false;
    }
    boolean names =
        !row.holdsNumbers()
            || (shape.fits(row) && row.numbers() > 1 && new NumberedNames(row, below).areYears())
            || wanted.inWords(row)
            || (shape.fits(row) && isHeaderOfNumbers(row, below))
            || (row.all(0, row::isQuoted) && !below.get(0).all(0, below.get(0)::isQuoted));
    if (shape.fits(row)) {
      int named = row.width() - row.count(Spelling.EMPTY) + (row.text(0).isEmpty() ? 1 : 0);
      return names && (2 * named > used || wanted.inWords(row));
    }
    if (!names || row.width() != used - 1 || row.filled() != row.width()) {
      return false;
    }
    // R leaves the row names out of its header.
    boolean rowNames =
        shape.textColumns().get(0)
            || (below.get(0).isQuoted(0) && !below.get(0).all(0, below.get(0)::isQuoted));
    boolean counted =
        row.width() > 1 && below.size() > 1 && (isIndex(below, 1) || isIndex(below, 0));
    boolean adjacent = row.line() + 1 == below.get(0).line();
    boolean printed = separator == Cells.SPACES && wanted.inWords(row) && startsWithIds(below);
    return adjacent && (rowNames || counted || printed);
  }

  private static boolean startsWithIds(List<SampleRow> body) {
    return body.stream().allMatch(row -> row.spelling(0) == Spelling.WHOLE)
        && body.stream().map(row -> row.text(0)).distinct().count() == body.size()
        && body.stream().anyMatch(row -> row.count(Spelling.WHOLE) < row.filled());
  }
}
