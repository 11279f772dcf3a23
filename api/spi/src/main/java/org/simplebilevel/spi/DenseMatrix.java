package org.simplebilevel.spi;

import java.util.Locale;
import java.util.Objects;

/** A matrix with every entry stored, row by row. */
public final class DenseMatrix implements Matrix {
  private static final long MOST_ENTRIES = Integer.MAX_VALUE - 8;

  private final int rows;
  private final int columns;
  private final double[] values;

  /** Wraps an array whose entry {@code i * columns + j} is A_ij. */
  public DenseMatrix(int rows, int columns, double[] values) {
    if (rows < 0 || columns < 0 || (long) rows * columns != values.length) {
      throw new InputException(
          "a " + rows + " by " + columns + " matrix cannot hold " + values.length + " entries");
    }
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /**
   * Returns a matrix of zeros, to be filled through {@link #values()} before it is shared.
   *
   * @throws InputException if it cannot fit in an array or in the heap
   */
  public static DenseMatrix zeros(int rows, int columns) {
    long entries = (long) rows * columns;
    long most = Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / Double.BYTES);
    if (rows < 0 || columns < 0 || entries > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "a dense %d by %d matrix does not fit: the limit here is %d entries;"
                  + " use a smaller or sparse matrix, or a larger heap",
              rows,
              columns,
              most));
    }
    return new DenseMatrix(rows, columns, new double[(int) entries]);
  }

  /** Copies an array of rows. */
  public static DenseMatrix of(double[][] rows) {
    DenseMatrix matrix = zeros(rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != matrix.columns) {
        throw new InputException(
            "row " + i + " has " + rows[i].length + " entries, but row 0 has " + matrix.columns);
      }
      System.arraycopy(rows[i], 0, matrix.values, i * matrix.columns, matrix.columns);
    }
    return matrix;
  }

  /** Returns A_ij, counting from 0. */
  public double get(int row, int column) {
    return values[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public DenseMatrix toDense() {
    return this;
  }
}
