package org.simplebilevel.operators.linear.internal;

/**
 * The innermost loops. All implementations give the same bits, so one may replace another in the
 * middle of a run. No range is empty, and each is a whole number of vectors long.
 */
public interface Loops {
  /** The height of a tile. It is two vectors wide. */
  int TILE_ROWS = 4;

  /** The height of a tile that is added to rows. Its sums fit in 16 vector registers. */
  int ADDED_ROWS = 6;

  /** Summing piece by piece keeps the scalar form in the cache, and the rounding error low. */
  int SUM_PIECE = 2048;

  /** Returns whether these are the vector loops. */
  default boolean usesVectors() {
    return true;
  }

  /** Returns the same loops, for a caller that is small enough to have them inlined. */
  default Loops inlinable() {
    return this;
  }

  /**
   * Multiplies {@code x[j]} by {@code a[at + r * stride + j]} for four r. Each lane's sum goes to a
   * spare part of x, row by row.
   */
  void dotFour(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt);

  /** The same for eight rows. */
  void dotEight(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt);

  /**
   * Adds {@code a[at + r * stride + j]} times a weight to {@code y[j]}, for four r. The weights lie
   * in a spare part of y.
   */
  void addFour(double[] a, int at, int stride, double[] y, int from, int to, int weightsAt);

  /** The same for eight rows. */
  void addEight(double[] a, int at, int stride, double[] y, int from, int to, int weightsAt);

  /** Returns an inner product over an even number of vectors. */
  double dot(double[] a, double[] b, int from, int to);

  /** The same, summed in pieces, for a long range. */
  default double dotInPieces(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int start = from; start < to; start += SUM_PIECE) {
      sum += dot(a, b, start, start + Math.min(SUM_PIECE, to - start));
    }
    return sum;
  }

  /** Returns the sum of the squared differences, over an even number of vectors. */
  double squaredDistance(double[] a, double[] b, int from, int to);

  /** Writes {@code weight * x[j] - x[j - 1] - x[j + 1]} to y. */
  void stencil(double weight, double[] x, double[] y, int from, int to);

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

  /** Writes two tiles of A'A, one below the other. It is quick only with 32 vector registers. */
  void tallTile(double[] a, int leftAt, int rightAt, int step, int count, double[] tile);

  /**
   * Adds a tile of a matrix product to some rows, term by term. Entry c from the column on, in row
   * r from the given one on, takes {@code left[r * count + k] * right[rightAt + c + k * width]} for
   * each k below {@code count}, where the width is that of two vectors.
   */
  void addTile(
      double[] left, double[] right, int rightAt, int count, double[][] rows, int row, int column);
}
