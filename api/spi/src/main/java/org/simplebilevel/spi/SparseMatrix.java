package org.simplebilevel.spi;

import java.util.Arrays;

/** A matrix in compressed sparse rows, with strictly increasing columns in each row. */
public final class SparseMatrix implements Matrix {
  private final int columns;
  private final int[] rowStarts;
  private final int[] columnIndices;
  private final double[] values;

  /**
   * Wraps arrays in which row i occupies the positions from {@code rowStarts[i]} up to {@code
   * rowStarts[i + 1]}.
   *
   * @throws InputException if the arrays do not describe such a matrix
   */
  public SparseMatrix(
      int rows, int columns, int[] rowStarts, int[] columnIndices, double[] values) {
    if (rows < 0
        || columns < 0
        || rowStarts.length != rows + 1
        || rowStarts[0] != 0
        || rowStarts[rows] != values.length
        || columnIndices.length != values.length) {
      throw new InputException("the lengths of a sparse matrix's arrays do not fit its shape");
    }
    for (int i = 0; i < rows; i++) {
      if (rowStarts[i + 1] < rowStarts[i] || rowStarts[i + 1] > values.length) {
        throw new InputException("the row starts of a sparse matrix must not decrease");
      }
      int previous = -1;
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        if (columnIndices[k] <= previous || columnIndices[k] >= columns) {
          throw new InputException(
              "the columns in row " + i + " must increase and stay below " + columns);
        }
        previous = columnIndices[k];
      }
    }
    this.columns = columns;
    this.rowStarts = rowStarts;
    this.columnIndices = columnIndices;
    this.values = values;
  }

  /** Returns where each row starts, and last the number of entries. */
  public int[] rowStarts() {
    return rowStarts;
  }

  /** Returns the column of each stored entry, counting from 0. */
  public int[] columnIndices() {
    return columnIndices;
  }

  /** Returns the transpose, whose arrays are also this matrix in compressed columns. */
  public SparseMatrix transposed() {
    int[] starts = new int[columns + 1];
    for (int column : columnIndices) {
      starts[column + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      starts[j + 1] += starts[j];
    }
    int[] next = Arrays.copyOf(starts, columns);
    int[] indices = new int[values.length];
    double[] moved = new double[values.length];
    for (int i = 0; i < rows(); i++) {
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        int place = next[columnIndices[k]]++;
        indices[place] = i;
        moved[place] = values[k];
      }
    }
    return new SparseMatrix(columns, rows(), starts, indices, moved);
  }

  @Override
  public int rows() {
    return rowStarts.length - 1;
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
    DenseMatrix dense = DenseMatrix.zeros(rows(), columns);
    for (int i = 0; i < rows(); i++) {
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        dense.values()[i * columns + columnIndices[k]] = values[k];
      }
    }
    return dense;
  }
}
