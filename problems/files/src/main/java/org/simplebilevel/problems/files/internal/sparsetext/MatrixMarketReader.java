package org.simplebilevel.problems.files.internal.sparsetext;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.text.Cells;
import org.simplebilevel.problems.files.internal.text.Comments;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.problems.files.internal.text.NumberParser;
import org.simplebilevel.problems.files.internal.text.NumberStyle;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.ReadRequest.Purpose;

/** Reads one Matrix Market file. */
public final class MatrixMarketReader {
  /** The banner may follow a few empty lines or comments. */
  public static final int BANNER_WITHIN = 20;

  private static final String EXAMPLE = "%%MatrixMarket matrix coordinate real general";

  private final LineReader lines;
  private final ReadRequest request;
  private final Cells cells = new Cells(Cells.SPACES);
  private final NumberParser numbers = new NumberParser(NumberStyle.PLAIN);
  private final boolean vector;
  private final boolean coordinate;
  private final boolean pattern;

  /** The factor from an entry to its mirror image: 1, -1, or 0 if it has none. */
  private final int mirror;

  private MatrixMarketReader(LineReader lines, ReadRequest request, List<String> banner) {
    this.lines = lines;
    this.request = request;
    if (banner.contains("complex")) {
      throw Messages.complex();
    }
    vector = word(banner, 1, "matrix", "vector").equals("vector");
    coordinate = word(banner, 2, "coordinate", "array").equals("coordinate");
    pattern =
        word(banner, 3, "real", "integer", "pattern", "double", "unsigned-integer")
            .equals("pattern");
    String symmetry =
        banner.size() == 4
            ? "general"
            : word(banner, 4, "general", "symmetric", "skew-symmetric", "hermitian");
    mirror = symmetry.equals("general") ? 0 : symmetry.equals("skew-symmetric") ? -1 : 1;
    if (pattern && !coordinate) {
      throw fault("an array cannot be a pattern; write coordinate, or real");
    }
  }

  public static boolean isBanner(String line) {
    String text = line.stripLeading();
    return text.regionMatches(true, 0, "%%MatrixMarket", 0, 14)
        || text.regionMatches(true, 0, "%MatrixMarket", 0, 13);
  }

  public static Contents read(LineReader lines, ReadRequest request) throws IOException {
    while (lines.next() && lines.number() <= BANNER_WITHIN) {
      if (isBanner(lines.text())) {
        List<String> banner =
            List.of(lines.text().strip().toLowerCase(Locale.ROOT).split("\\h+", -1));
        Matrix matrix = new MatrixMarketReader(lines, request, banner).matrix();
        return Contents.of(matrix)
            .withNotes(
                List.of(
                    "banner: " + String.join(" ", banner.subList(1, Math.min(5, banner.size())))));
      }
      if (!lines.text().isBlank()
          && !Comments.startsAt(lines.bytes(), lines.start(), lines.end())) {
        break;
      }
    }
    throw new InputException(
        "line 1: the banner is missing; start with a line such as '"
            + EXAMPLE
            + "', or rename a plain table to .txt");
  }

  private Matrix matrix() throws IOException {
    if (!nextCells()) {
      throw Limits.cutOff("the line with the sizes is missing");
    }
    int sizes = vector ? 1 : 2;
    requireCells(coordinate ? sizes + 1 : sizes, "sizes");
    long rows = whole(0);
    long columns = vector ? 1 : whole(1);
    if (mirror != 0 && rows != columns) {
      throw fault(
          "a symmetric matrix must be square; mend the sizes, or write general in the banner");
    }
    Matrix matrix = coordinate ? sparse(rows, columns, whole(sizes)) : dense(rows, columns);
    if (nextCells()) {
      throw surplus();
    }
    return matrix;
  }

  private Matrix sparse(long rows, long columns, long count) throws IOException {
    Limits.requireSparse(rows, columns, count);
    long expected = Math.min(count, request.source().sizeAtMost());
    Triplets entries = new Triplets(rows, columns, mirror == 0 ? expected : 2 * expected);
    int indices = vector ? 1 : 2;
    BitSet sides = new BitSet();
    for (long k = 0; k < count; k++) {
      if (!nextCells()) {
        throw tooFew(count, k);
      }
      requireCells(pattern ? indices : indices + 1, "numbers");
      long row = whole(0) - 1;
      long column = vector ? 0 : whole(1) - 1;
      double value = pattern ? 1 : value(indices);
      if (mirror < 0 && row == column && value != 0) {
        throw fault(
            "a skew-symmetric matrix has zeros on its diagonal; remove the entry, or write general"
                + " in the banner");
      }
      try {
        entries.add(row, column, value);
        if (mirror != 0 && row != column) {
          entries.add(column, row, mirror * value);
          sides.set(row > column ? 0 : 1);
        }
      } catch (InputException e) {
        throw lines.locate(e);
      }
    }
    if (sides.cardinality() == 2) {
      refuseBothTriangles(entries);
    }
    return entries.toMatrix();
  }

  /** An entry listed on both sides of the diagonal would silently count twice. */
  private void refuseBothTriangles(Triplets entries) {
    entries
        .firstListedBothWays()
        .ifPresent(
            place -> {
              throw new InputException(
                  "the banner says symmetric, but both "
                      + place
                      + " and its mirror image are listed; list one triangle, or write general");
            });
  }

  private Matrix dense(long rows, long columns) throws IOException {
    double promised = mirror == 0 ? (double) rows * columns : (double) rows * (rows + mirror) / 2;
    Limits.requirePresent(
        promised, request.source().sizeAtMost(), rows + " by " + columns + " entries");
    DenseMatrix matrix = Limits.dense(rows, columns);
    int width = matrix.columns();
    long found = 0;
    for (int j = 0; j < width && rows > 0; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
        if (!nextCells()) {
          throw tooFew((long) promised, found);
        }
        // Several values on a line are usually a row, which the format would read as a column.
        requireCells(1, "value (an array goes column by column)");
        double value = value(0);
        matrix.values()[i * width + j] = value;
        if (mirror != 0) {
          matrix.values()[j * width + i] = mirror * value;
        }
        found++;
      }
    }
    return matrix;
  }

  private boolean nextCells() throws IOException {
    while (lines.next()) {
      if (!Comments.startsAt(lines.bytes(), lines.start(), lines.end())) {
        cells.split(lines.bytes(), lines.start(), lines.end());
        if (cells.count() > 0) {
          return true;
        }
      }
    }
    return false;
  }

  private void requireCells(int count, String what) {
    boolean remark = cells.count() > count && cells.text(count).startsWith("%");
    if (cells.count() != count && !remark) {
      throw fault(
          "the banner calls for "
              + count
              + " "
              + what
              + " here, but there are "
              + cells.count()
              + "; mend the line or the banner, and check that the file is not cut off");
    }
  }

  private long whole(int cell) {
    long value =
        cells.isEmpty(cell)
            ? -1
            : Cells.wholeNumber(lines.bytes(), cells.start(cell), cells.end(cell));
    if (value < 0) {
      throw fault(
          Messages.quote(cells.text(cell))
              + " is not a size or an index; write a whole number that is not negative");
    }
    return value;
  }

  private double value(int cell) {
    double value = cells.number(cell, numbers);
    if (!NumberParser.isUsable(value, request.purpose() == Purpose.BOUNDS)) {
      throw fault(numbers.complaint(cells.text(cell)));
    }
    return value;
  }

  private String word(List<String> banner, int position, String... allowed) {
    if (position >= banner.size() || !List.of(allowed).contains(banner.get(position))) {
      throw fault(
          "word "
              + (position + 1)
              + " of the banner must be one of "
              + String.join(", ", allowed)
              + ", as in '"
              + EXAMPLE
              + "'");
    }
    return banner.get(position);
  }

  private InputException surplus() {
    return fault("there are more entries than the header promises; mend its sizes");
  }

  private InputException tooFew(long promised, long found) {
    return Limits.cutOff(
        "its header promises " + promised + " entries, but it ends after " + found);
  }

  private InputException fault(String complaint) {
    return lines.locate(new InputException(complaint));
  }
}
