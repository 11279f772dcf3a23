package org.simplebilevel.problems.files.internal.service;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simplebilevel.problems.files.internal.refusal.Tally;
import org.simplebilevel.problems.files.internal.text.GapMarks;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.io.Contents;
import org.simplebilevel.spi.io.Table;

/** Drops the rows that hold a gap, which every format reads as NaN. */
final class Gaps {
  private Gaps() {}

  /** Turns the numbers that mark a gap into NaN, in place where it can. */
  static Contents mark(Contents contents, GapMarks marks) {
    if (marks.isEmpty()) {
      return contents;
    }
    mark(contents.table().matrix().values(), marks);
    return contents.targets().map(b -> contents.withTargets(mark(b, marks))).orElse(contents);
  }

  private static double[] mark(double[] values, GapMarks marks) {
    Arrays.setAll(values, k -> marks.holds(values[k]) ? Double.NaN : values[k]);
    return values;
  }

  static Contents drop(Contents contents) {
    Matrix matrix = contents.table().matrix();
    double[] targets = contents.targets().orElse(new double[0]);
    Tally dropped = new Tally();
    IntStream.Builder complete = IntStream.builder();
    for (int i = 0; i < matrix.rows(); i++) {
      boolean gap = i < targets.length && Double.isNaN(targets[i]);
      for (int k = start(matrix, i); !gap && k < start(matrix, i + 1); k++) {
        gap = Double.isNaN(matrix.values()[k]);
      }
      if (gap) {
        dropped.add(i + 1L);
      } else {
        complete.add(i);
      }
    }
    int[] rows = complete.build().toArray();
    if (rows.length == 0) {
      throw new InputException(
          "every row has a gap, so --drop-missing leaves none; leave out the columns that have"
              + " most gaps (--ignore)");
    }
    String note = "dropped: " + dropped.count() + " of " + matrix.rows() + " rows, for gaps";
    if (dropped.count() == 0) {
      return contents.withNotes(List.of(note));
    }
    Contents rest =
        contents
            .withTable(new Table(take(matrix, rows), contents.table().columnNames()))
            .withRowNames(List.of())
            .withNotes(List.of(note + " (data " + dropped.describe("row") + ")"));
    return targets.length == 0
        ? rest
        : rest.withTargets(IntStream.of(rows).mapToDouble(i -> targets[i]).toArray());
  }

  private static int start(Matrix matrix, int row) {
    return matrix instanceof SparseMatrix sparse ? sparse.rowStarts()[row] : row * matrix.columns();
  }

  private static Matrix take(Matrix matrix, int[] rows) {
    int[] starts = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      starts[i + 1] = starts[i] + start(matrix, rows[i] + 1) - start(matrix, rows[i]);
    }
    double[] values = new double[starts[rows.length]];
    int[] indices = new int[matrix instanceof SparseMatrix ? values.length : 0];
    for (int i = 0; i < rows.length; i++) {
      int from = start(matrix, rows[i]);
      int length = starts[i + 1] - starts[i];
      System.arraycopy(matrix.values(), from, values, starts[i], length);
      if (matrix instanceof SparseMatrix sparse) {
        System.arraycopy(sparse.columnIndices(), from, indices, starts[i], length);
      }
    }
    return matrix instanceof SparseMatrix
        ? new SparseMatrix(rows.length, matrix.columns(), starts, indices, values)
        : new DenseMatrix(rows.length, matrix.columns(), values);
  }
}
