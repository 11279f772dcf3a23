package org.simplebilevel.problems.files.internal.numpy;

import java.io.IOException;
import org.simplebilevel.problems.files.internal.binary.Shapes;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SparseMatrix;

/** Assembles a matrix from the members that {@code scipy.sparse.save_npz} writes. */
final class ScipySparse {
  private final NpzArchive archive;
  private final boolean vector;
  private final long rows;
  private final long columns;

  ScipySparse(NpzArchive archive, long[] shape) {
    if (shape.length < 1 || shape.length > 2) {
      throw new InputException("it has " + shape.length + " dimensions; reshape it to two");
    }
    this.archive = archive;
    this.vector = shape.length == 1;
    this.rows = shape[0];
    this.columns = vector ? 1 : shape[1];
    Limits.requireSparse(rows, columns, 0);
  }

  SparseMatrix read(String layout) throws IOException {
    double[] values = archive.load("data", NpyArray::flat);
    return switch (layout) {
      case "csr", "csc" ->
          Shapes.compressed(
              rows,
              columns,
              vector || layout.equals("csc"),
              indices("indptr"),
              indices("indices"),
              values);
      case "coo" -> coordinates(values);
      case "bsr" -> blocks(values);
      case "dia" -> diagonals(values);
      default ->
          throw new InputException(
              "its sparse layout " + Messages.quote(layout) + " is unknown; save it after tocsr()");
    };
  }

  private SparseMatrix coordinates(double[] values) throws IOException {
    int count = values.length;
    boolean joined = archive.has("coords");
    int[] first = indices(joined ? "coords" : "row");
    int[] second = joined ? first : indices("col");
    int offset = joined && !vector ? count : 0;
    require(first.length == (long) count + offset && second.length == first.length);
    Triplets entries = new Triplets(rows, columns, count);
    for (int k = 0; k < count; k++) {
      entries.add(first[k], vector ? 0 : second[offset + k], values[k]);
    }
    return entries.toMatrix();
  }

  private SparseMatrix blocks(double[] values) throws IOException {
    long[] shape = archive.peek("data", NpyArray::shape);
    require(shape.length == 3 && shape[1] > 0 && shape[2] > 0 && rows % shape[1] == 0);
    int[] starts = indices("indptr");
    int[] blockColumns = indices("indices");
    Shapes.checkStarts(starts, rows / shape[1], (int) Math.min(blockColumns.length, shape[0]));
    Triplets entries = new Triplets(rows, columns, values.length);
    int next = 0;
    for (int blockRow = 0; blockRow + 1 < starts.length; blockRow++) {
      for (int block = starts[blockRow]; block < starts[blockRow + 1]; block++) {
        for (long k = 0; k < shape[1] * shape[2]; k++) {
          entries.add(
              blockRow * shape[1] + k / shape[2],
              blockColumns[block] * shape[2] + k % shape[2],
              values[next++]);
        }
      }
    }
    return entries.toMatrix();
  }

  private SparseMatrix diagonals(double[] values) throws IOException {
    long[] shape = archive.peek("data", NpyArray::shape);
    int[] offsets = indices("offsets");
    require(shape.length == 2 && shape[0] == offsets.length);
    Triplets entries = new Triplets(rows, columns, values.length);
    for (int k = 0; k < values.length; k++) {
      long column = k % shape[1];
      long row = column - offsets[(int) (k / shape[1])];
      // A diagonal is padded to full length with values that lie outside the matrix.
      if (row >= 0 && row < rows && column < columns && values[k] != 0) {
        entries.add(row, column, values[k]);
      }
    }
    return entries.toMatrix();
  }

  private int[] indices(String member) throws IOException {
    return archive.load(member, NpyArray::indices);
  }

  private static void require(boolean consistent) {
    if (!consistent) {
      throw Limits.damaged("the members of its sparse matrix do not fit each other");
    }
  }
}
