package org.simplebilevel.problems.files.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.simplebilevel.problems.files.internal.column.TwoClasses;
import org.simplebilevel.problems.files.internal.outline.CommentMarks;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.problems.files.internal.refusal.Tally;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;
import org.simplebilevel.spi.io.ReadRequest.Purpose;
import org.simplebilevel.spi.io.Table;

/** Reads all the rows of one table, and accounts for every line that is none. */
public final class TableReader {
  /** A matrix's row names serve only a check, which is not worth much memory. */
  private static final int MOST_NAMED_MATRIX_ROWS = 100_000;

  private final ReadRequest request;
  private final Layout layout;
  private final RowParser parser;
  private final Map<String, Tally> passedOver = new LinkedHashMap<>();
  private final Tally doubtfulComments = new Tally();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> rowNames = new ArrayList<>();
  private String doubtfulComment = "";

  private TableReader(ReadRequest request) throws IOException {
    this.request = request;
    try (InputStream start = request.source().open()) {
      layout = Layout.detect(start, request.purpose(), request.options());
    }
    parser = layout.newParser();
  }

  public static Contents read(ReadRequest request) throws IOException {
    return new TableReader(request).contents();
  }

  private Contents contents() throws IOException {
    // Counting first costs a quick pass, and saves a second copy of the matrix.
    DenseMatrix matrix = Limits.dense(count(), layout.featureCount());
    boolean targeted = request.target().isPresent();
    TwoClasses.Collector targets = new TwoClasses.Collector(targeted ? matrix.rows() : 0);
    fill(matrix, targets, targeted);
    if (doubtfulComments.count() > 0) {
      warnings.add(
          doubtfulComments.describe("line")
              + " could be data, but "
              + (doubtfulComments.count() == 1 ? "is" : "are")
              + " passed over as comment; "
              + CommentMarks.mend(doubtfulComment));
    }
    List<String> lines = new ArrayList<>();
    passedOver.forEach((why, tally) -> lines.add(tally.describe("line") + " (" + why + ")"));
    Contents contents =
        Contents.of(new Table(matrix, layout.featureNames()))
            .withOptionsApplied()
            .withRowNames(rowNames)
            .withCategories(parser.categories())
            .withNotes(layout.notes())
            .withNotes(
                lines.isEmpty() ? lines : List.of("passed over: " + String.join(", ", lines)))
            .withWarnings(layout.warnings())
            .withWarnings(warnings)
            .withWarnings(parser.warnings());
    return targeted ? targets.attachTo(contents) : contents;
  }

  private long count() throws IOException {
    long rows = 0;
    try (LineReader lines = LineReader.ofTable(request.source().open())) {
      while (lines.next()) {
        if (isRow(lines)) {
          rows++;
        } else if (lines.start() < lines.end() && !layout.isHeader(lines.number())) {
          account(lines);
        }
      }
    }
    return rows;
  }

  private void fill(DenseMatrix matrix, TwoClasses.Collector targets, boolean targeted)
      throws IOException {
    boolean named =
        layout.hasRowNames()
            && (request.purpose().wantsVector()
                || (request.purpose() == Purpose.MATRIX
                    && matrix.rows() <= MOST_NAMED_MATRIX_ROWS));
    int row = 0;
    try (LineReader lines = LineReader.ofTable(request.source().open())) {
      while (lines.next()) {
        if (!isRow(lines)) {
          continue;
        }
        if (row == matrix.rows()) {
          throw Limits.changed();
        }
        try {
          parser.parseRow(
              lines.bytes(),
              lines.start(),
              lines.end(),
              lines.number(),
              matrix.values(),
              row++ * matrix.columns());
          if (targeted) {
            targets.add(parser.target(), parser.label());
          }
        } catch (InputException e) {
          throw lines.locate(row == 1 ? atFirstRow(e, lines.number()) : e);
        }
        if (named) {
          rowNames.add(parser.rowName());
        }
        if (row == matrix.rows() && row > 2 && !endsWithGap(matrix)) {
          doubtLastRow(lines.number());
        }
      }
    }
    if (row != matrix.rows()) {
      throw Limits.changed();
    }
  }

  private boolean isRow(LineReader lines) {
    try {
      return lines.number() >= layout.firstDataLine()
          && !layout.skips(lines.number())
          && parser.holdsData(lines.bytes(), lines.start(), lines.end());
    } catch (InputException e) {
      throw lines.locate(e);
    }
  }

  private void account(LineReader line) {
    String why;
    if (layout.skips(line.number())) {
      why = "--skip";
    } else if (layout.comments().opens(line.bytes(), line.start(), line.end())) {
      why = "comment";
      if (line.number() > layout.lastHeaderLine()
          && parser.couldBeRow(line.bytes(), line.start(), line.end())) {
        doubtfulComments.add(line.number());
        doubtfulComment = line.text().strip();
      }
    } else if (parser.isEmpty(line.bytes(), line.start(), line.end())) {
      why = "empty";
    } else {
      boolean belowHeader = layout.lastHeaderLine() > 0 && line.number() > layout.lastHeaderLine();
      why = belowHeader ? "below the header" : "title";
    }
    passedOver.computeIfAbsent(why, key -> new Tally()).add(line.number());
  }

  private InputException atFirstRow(InputException fault, long line) {
    boolean couldBeHeader = layout.lastHeaderLine() == 0 && request.options().header().isEmpty();
    return couldBeHeader && !request.purpose().wantsVector()
        ? new InputException(
            fault.getMessage() + "; if the line is the header, give --header " + line, fault)
        : fault;
  }

  private static boolean endsWithGap(DenseMatrix matrix) {
    int end = matrix.values().length;
    return Arrays.stream(matrix.values(), end - matrix.columns(), end).anyMatch(Double::isNaN);
  }

  private void doubtLastRow(long line) {
    if (!request.purpose().wantsVector()) {
      parser
          .summaryWord()
          .ifPresent(
              word ->
                  warnings.add(
                      "line "
                          + line
                          + " is called "
                          + Messages.quote(word)
                          + ", but is read as data; give --skip "
                          + line
                          + " if it sums up the other rows"));
    }
  }
}
