package org.simplebilevel.operators.internal.factor;

import java.util.Arrays;

/**
 * The unfinished rows in which each column of a QR factorization may have an entry. Reading down a
 * column misses the cache at every row, so a sparse one is read only there.
 */
final class Fill {
  private final long[][] columns;
  private final long[] unfinished;

  /** Starts without entries. */
  Fill(int height, int width) {
    unfinished = new long[(height + Long.SIZE - 1) / Long.SIZE];
    Arrays.fill(unfinished, -1);
    columns = new long[width][unfinished.length];
  }

  void set(int row, int position) {
    columns[position][row / Long.SIZE] |= 1L << row;
  }

  void finish(int row) {
    unfinished[row / Long.SIZE] &= ~(1L << row);
  }

  /** Writes the rows of either of two columns, rising, and returns their number. */
  int rowsOf(int position, int other, int[] rows) {
    long[] first = columns[position];
    long[] second = columns[other];
    int count = 0;
    for (int w = 0; w < unfinished.length; w++) {
      for (long bits = (first[w] | second[w]) & unfinished[w]; bits != 0; bits &= bits - 1) {
        rows[count++] = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return count;
  }

  /** Gives a position the column of another. */
  void move(int from, int to) {
    columns[to] = columns[from];
  }

  /** Takes in that a multiple of a line is added to each of some rows. */
  void spread(int[] rows, double[] line) {
    long[] reached = new long[unfinished.length];
    for (int row : rows) {
      reached[row / Long.SIZE] |= 1L << row;
    }
    for (int position = 0; position < line.length; position++) {
      if (line[position] != 0) {
        long[] column = columns[position];
        for (int w = 0; w < column.length; w++) {
          column[w] |= reached[w];
        }
      }
    }
  }
}
