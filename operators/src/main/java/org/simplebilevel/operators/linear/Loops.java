package org.simplebilevel.operators.linear;

/**
 * The innermost loops. All implementations give the same bits, so one may replace another in the
 * middle of a run. No range is empty, and each is a whole number of vectors long.
 */
interface Loops {
  /** How many rows are taken at a time. */
  int ROWS = 8;

  /** The height of a tile. It is two vectors wide. */
  int TILE_ROWS = 4;

  /** Multiplies the rows that start at {@code at + r * stride} by x, and writes each lane's sum. */
  void dotRows(double[] a, int at, int stride, double[] x, int from, int to, double[] sums);

  /** Adds the rows that start at {@code at + r * stride}, times their weights, to y. */
  void addRows(double[] a, int at, int stride, double[] weights, int from, int to, double[] y);

  /** Returns an inner product over an even number of vectors. */
  double dot(double[] a, double[] b, int from, int to);

  /** Adds {@code alpha * x} to y. */
  void axpy(double alpha, double[] x, double[] y, int from, int to);

  /**
   * Writes a tile of a matrix product, row by row. Entry (r, c) is the sum over k below {@code
   * count} of {@code left[leftAt + r * leftRow + k * step] * right[rightAt + c + k * step]}.
   */
  void tile(
      double[] left,
      int leftAt,
      int leftRow,
      double[] right,
      int rightAt,
      int step,
      int count,
      double[] tile);
}
