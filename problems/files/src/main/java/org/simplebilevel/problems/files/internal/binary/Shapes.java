package org.simplebilevel.problems.files.internal.binary;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.simplebilevel.problems.files.internal.matrix.Triplets;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SparseMatrix;

/** Turns the shapes and index arrays of binary files into matrices. */
public final class Shapes {
  private Shapes() {}

  /** Returns rows and columns. One dimension is a column, and further ones must be of size 1. */
  public static long[] plane(long[] shape) {
    long[] sizes =
        shape.length > 2 ? Arrays.stream(shape).filter(size -> size != 1).toArray() : shape;
    if (sizes.length > 2) {
      throw new InputException(
          "it has " + shape.length + " dimensions (" + describe(shape) + "); reshape it to two");
    }
    return new long[] {sizes.length > 0 ? sizes[0] : 1, sizes.length > 1 ? sizes[1] : 1};
  }

  public static String describe(long[] shape) {
    return shape.length == 0
        ? "scalar"
        : Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining("x"));
  }

  public static int index(double value) {
    if (value != (int) value) {
      throw Limits.damaged(value + " stands where an index belongs");
    }
    return (int) value;
  }

  /** Builds a matrix from compressed columns or rows, in any order and with repeats. */
  public static SparseMatrix compressed(
      long rows, long columns, boolean byColumns, int[] starts, int[] indices, double[] values) {
    int count =
        checkStarts(starts, byColumns ? columns : rows, Math.min(indices.length, values.length));
    Triplets entries = new Triplets(rows, columns, count);
    for (int outer = 0; outer + 1 < starts.length; outer++) {
      for (int k = starts[outer]; k < starts[outer + 1]; k++) {
        entries.add(byColumns ? indices[k] : outer, byColumns ? outer : indices[k], values[k]);
      }
    }
    return entries.toMatrix();
  }

  /** Checks where each row or column starts, and returns the number of entries. */
  public static int checkStarts(int[] starts, long lines, int stored) {
    boolean valid = lines >= 0 && starts.length == lines + 1 && starts[0] == 0;
    for (int k = 1; valid && k < starts.length; k++) {
      valid = starts[k - 1] <= starts[k] && starts[k] <= stored;
    }
    if (!valid) {
      throw Limits.damaged("the index arrays of a sparse matrix do not fit its shape");
    }
    return starts[starts.length - 1];
  }
}
