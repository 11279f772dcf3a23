package org.simplebilevel.problems.files.internal.matrix;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.simplebilevel.problems.files.internal.refusal.Limits;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.SparseMatrix;

/** Collects sparse entries in any order. Repeated entries add up. */
public final class Triplets {
  private final int rows;
  private final int columns;
  private int[] rowOf;
  private int[] columnOf;
  private double[] values;
  private int count;

  public Triplets(long rows, long columns) {
    this(rows, columns, 0);
  }

  /** Makes room for some entries, unless they cannot fit. More may be added. */
  public Triplets(long rows, long columns, long expected) {
    Limits.requireSparse(rows, columns, expected);
    this.rows = (int) rows;
    this.columns = (int) columns;
    rowOf = new int[(int) expected];
    columnOf = new int[(int) expected];
    values = new double[(int) expected];
  }

  /** Adds an entry, counting from 0. */
  public void add(long row, long column, double value) {
    if (row < 0 || row >= rows || column < 0 || column >= columns) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "row %d, column %d lies outside the %d by %d matrix; count from 1, or mend the size",
              row + 1,
              column + 1,
              rows,
              columns));
    }
    if (count == values.length) {
      Limits.requireSparse(rows, columns, count + 1L);
      int room = (int) Math.min(Limits.MOST_ENTRIES, count * 3L / 2 + 64);
      rowOf = Arrays.copyOf(rowOf, room);
      columnOf = Arrays.copyOf(columnOf, room);
      values = Arrays.copyOf(values, room);
    }
    rowOf[count] = (int) row;
    columnOf[count] = (int) column;
    values[count++] = value;
  }

  public SparseMatrix toMatrix() {
    int[] starts = new int[rows + 1];
    for (int k = 0; k < count; k++) {
      starts[rowOf[k] + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    int[] next = Arrays.copyOf(starts, rows);
    int[] indices = new int[count];
    double[] entries = new double[count];
    for (int k = 0; k < count; k++) {
      int place = next[rowOf[k]]++;
      indices[place] = columnOf[k];
      entries[place] = values[k];
    }
    int kept = 0;
    for (int i = 0; i < rows; i++) {
      int from = starts[i];
      starts[i] = kept;
      sort(indices, entries, from, next[i]);
      for (int k = from; k < next[i]; k++) {
        if (kept > starts[i] && indices[kept - 1] == indices[k]) {
          entries[kept - 1] += entries[k];
        } else {
          indices[kept] = indices[k];
          entries[kept++] = entries[k];
        }
      }
    }
    starts[rows] = kept;
    return kept == count
        ? new SparseMatrix(rows, columns, starts, indices, entries)
        : new SparseMatrix(
            rows, columns, starts, Arrays.copyOf(indices, kept), Arrays.copyOf(entries, kept));
  }

  /** For entries added in mirrored pairs, finds a place that opens one pair and closes another. */
  public Optional<String> firstListedBothWays() {
    long[] listed = new long[count];
    int size = 0;
    int k = 0;
    while (k < count) {
      listed[size++] = ((long) rowOf[k] << 32) | columnOf[k];
      k += rowOf[k] == columnOf[k] ? 1 : 2;
    }
    Arrays.sort(listed, 0, size);
    for (int m = 0; m < size; m++) {
      long row = listed[m] >> 32;
      long column = (int) listed[m];
      if (row > column && Arrays.binarySearch(listed, 0, size, (column << 32) | row) >= 0) {
        return Optional.of("row " + (row + 1) + ", column " + (column + 1));
      }
    }
    return Optional.empty();
  }

  /** Sorts a range of entries by index, keeping the order of equal ones. */
  public static void sort(int[] indices, double[] entries, int from, int to) {
    int sorted = from + 1;
    while (sorted < to && indices[sorted - 1] <= indices[sorted]) {
      sorted++;
    }
    if (sorted >= to) {
      return;
    }
    long[] keys = new long[to - from];
    Arrays.setAll(keys, k -> ((long) indices[from + k] << 32) | k);
    Arrays.sort(keys);
    double[] unsorted = Arrays.copyOfRange(entries, from, to);
    for (int k = 0; k < keys.length; k++) {
      indices[from + k] = (int) (keys[k] >> 32);
      entries[from + k] = unsorted[(int) keys[k]];
    }
  }
}
