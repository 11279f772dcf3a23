package org.simplebilevel.problems.files.internal.matlab;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.simplebilevel.problems.files.internal.binary.BinaryOutput;
import org.simplebilevel.problems.files.internal.refusal.Messages;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/** Writes uncompressed version 5 MAT-files. */
public final class Mat5Writer {
  private static final String TITLE = "MATLAB 5.0 MAT-file, written by Bilevel";
  private static final int TITLE_BYTES = 116;
  private static final int TAG_BYTES = 8;

  private final BinaryOutput output;

  private Mat5Writer(OutputStream stream) {
    output = new BinaryOutput(stream);
  }

  public static void write(Map<String, Matrix> arrays, OutputStream stream) throws IOException {
    Mat5Writer writer = new Mat5Writer(stream);
    writer.output.text(
        TITLE + " ".repeat(TITLE_BYTES - TITLE.length()) + "\0".repeat(8) + "\0\1IM");
    for (Map.Entry<String, Matrix> array : arrays.entrySet()) {
      writer.array(array.getKey(), array.getValue());
    }
    writer.output.flush();
  }

  private void array(String name, Matrix matrix) throws IOException {
    if (!name.matches("[A-Za-z]\\w{0,62}")) {
      throw new InputException(
          Messages.quote(name)
              + " is not a name in MATLAB; use a letter, then letters, digits and _");
    }
    long count = matrix.values().length;
    boolean sparse = matrix instanceof SparseMatrix;
    long size = 2 * element(8) + element(name.length()) + element(8 * count);
    size += sparse ? element(4 * count) + element(4 * (matrix.columns() + 1L)) : 0;
    if (size > Integer.MAX_VALUE) {
      throw new InputException(
          name + " is over the 2 GiB that this format holds; write .npz or .npy");
    }
    output.ints(Mat5Element.ARRAY, (int) size);
    ints(
        Mat5Element.UINT32,
        sparse ? Mat5Reader.SPARSE_CLASS : Mat5Reader.DOUBLE_CLASS,
        sparse ? (int) Math.max(1, count) : 0);
    ints(Mat5Element.INT32, matrix.rows(), matrix.columns());
    output.ints(Mat5Element.INT8, name.length());
    output.text(name + "\0".repeat(-name.length() & 7));
    if (matrix instanceof SparseMatrix byRows) {
      SparseMatrix byColumns = byRows.transposed();
      ints(Mat5Element.INT32, byColumns.columnIndices());
      ints(Mat5Element.INT32, byColumns.rowStarts());
      output.ints(Mat5Element.DOUBLE, (int) (8 * count));
      output.doubles(byColumns.values(), 0, 1);
    } else {
      output.ints(Mat5Element.DOUBLE, (int) (8 * count));
      for (int j = 0; j < matrix.columns(); j++) {
        output.doubles(matrix.values(), j, matrix.columns());
      }
    }
  }

  private void ints(int type, int... values) throws IOException {
    output.ints(type, 4 * values.length);
    output.ints(values);
    output.ints(new int[values.length % 2]);
  }

  private static long element(long dataBytes) {
    return TAG_BYTES + dataBytes + (-dataBytes & 7);
  }
}
