package org.simplebilevel.problems.files.internal.sparsetext;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.column.TwoClasses;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.text.LineReader;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.ReadRequest;

/** Reads a LIBSVM file in two passes: one counts its entries, one parses them. */
public final class LibsvmReader {
  private LibsvmReader() {}

  public static Contents read(ReadRequest request) throws IOException {
    LibsvmLineParser parser = new LibsvmLineParser();
    long rows = 0;
    long pairs = 0;
    try (LineReader lines = LineReader.of(request.source().open())) {
      while (lines.next()) {
        int cells = parser.countCells(lines.bytes(), lines.start(), lines.end());
        rows += cells > 0 ? 1 : 0;
        pairs += Math.max(0, cells - 1);
      }
    }
    Limits.requireSparse(rows, 0, pairs);
    Rows matrix = new Rows((int) rows, (int) pairs);
    TwoClasses.Collector targets = new TwoClasses.Collector((int) rows);
    try (LineReader lines = LineReader.of(request.source().open())) {
      while (lines.next()) {
        try {
          if (parser.parse(lines.bytes(), lines.start(), lines.end())) {
            matrix.add(parser);
            targets.add(parser.target(), parser.label());
          }
        } catch (InputException e) {
          throw lines.locate(e);
        }
      }
    }
    Contents contents = targets.attachTo(Contents.of(matrix.finish()));
    return contents
        .withNotes(List.of("indices: from " + matrix.base))
        .withWarnings(
            matrix.couldBeTimes()
                ? List.of(
                    "it is read as LIBSVM, but from line 1 on each pair could be a time; give"
                        + " --separator spaces if it is a table")
                : List.of());
  }

  private static final class Rows {
    private final int[] starts;
    private final int[] indices;
    private final double[] values;
    private int rows;
    private int base = 1;
    private int largest;

    Rows(int rows, int entries) {
      starts = new int[rows + 1];
      indices = new int[entries];
      values = new double[entries];
    }

    void add(LibsvmLineParser row) {
      int next = starts[rows];
      if (rows + 1 == starts.length || row.count() > values.length - next) {
        throw Limits.changed();
      }
      for (int k = 0; k < row.count(); k++) {
        base = Math.min(base, row.index(k));
        largest = Math.max(largest, row.index(k));
        indices[next] = row.index(k);
        values[next++] = row.value(k);
      }
      starts[++rows] = next;
    }

    boolean couldBeTimes() {
      return rows > 1
          && largest < 24
          && IntStream.range(0, rows).allMatch(i -> starts[i + 1] == i + 1)
          && Arrays.stream(values).allMatch(v -> v >= 10 && v < 60 && v == Math.rint(v));
    }

    SparseMatrix finish() {
      if (rows + 1 != starts.length) {
        throw Limits.changed();
      }
      int count = starts[rows];
      int columns = largest + 1 - base;
      Limits.requireSparse(rows, columns, count);
      Arrays.setAll(indices, k -> indices[k] - base);
      return count == values.length
          ? new SparseMatrix(rows, columns, starts, indices, values)
          : new SparseMatrix(
              rows, columns, starts, Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
    }
  }
}
