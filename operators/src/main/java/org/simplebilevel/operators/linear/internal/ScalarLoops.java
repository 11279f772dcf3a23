package org.simplebilevel.operators.linear.internal;

import java.util.Arrays;

/** The loops one number at a time, with the roundings of the vector loops in the same order. */
public final class ScalarLoops implements Loops {
  private static final int LANES = Processor.LANES;

  /**
   * Each pair of lanes is a pass of its own, so the passes go over pieces that stay in the first
   * cache.
   */
  private static final int PIECE = 512;

  @Override
  public boolean usesVectors() {
    return false;
  }

  @Override
  public void dotFour(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    dotRows(4, a, at, stride, x, from, to, sumsAt);
  }

  @Override
  public void dotEight(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    dotRows(8, a, at, stride, x, from, to, sumsAt);
  }

  private static void dotRows(
      int rows, double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    Arrays.fill(x, sumsAt, sumsAt + rows * LANES, 0);
    for (int start = from; start < to; start += PIECE) {
      int end = start + Math.min(PIECE, to - start);
      for (int r = 0; r < rows; r += 4) {
        for (int lane = 0; lane < LANES; lane += 2) {
          dotTwoLanes(a, at + r * stride, stride, x, start + lane, end, sumsAt + r * LANES + lane);
        }
      }
    }
  }

  private static void dotTwoLanes(
      double[] a, int at, int stride, double[] x, int from, int to, int lane) {
    double even0 = x[lane];
    double odd0 = x[lane + 1];
    double even1 = x[lane + LANES];
    double odd1 = x[lane + LANES + 1];
    double even2 = x[lane + 2 * LANES];
    double odd2 = x[lane + 2 * LANES + 1];
    double even3 = x[lane + 3 * LANES];
    double odd3 = x[lane + 3 * LANES + 1];
    for (int j = from; j < to; j += LANES) {
      even0 = Math.fma(a[at + j], x[j], even0);
      odd0 = Math.fma(a[at + j + 1], x[j + 1], odd0);
      even1 = Math.fma(a[at + stride + j], x[j], even1);
      odd1 = Math.fma(a[at + stride + j + 1], x[j + 1], odd1);
      even2 = Math.fma(a[at + 2 * stride + j], x[j], even2);
      odd2 = Math.fma(a[at + 2 * stride + j + 1], x[j + 1], odd2);
      even3 = Math.fma(a[at + 3 * stride + j], x[j], even3);
      odd3 = Math.fma(a[at + 3 * stride + j + 1], x[j + 1], odd3);
    }
    x[lane] = even0;
    x[lane + 1] = odd0;
    x[lane + LANES] = even1;
    x[lane + LANES + 1] = odd1;
    x[lane + 2 * LANES] = even2;
    x[lane + 2 * LANES + 1] = odd2;
    x[lane + 3 * LANES] = even3;
    x[lane + 3 * LANES + 1] = odd3;
  }

  @Override
  public void addFour(double[] a, int at, int stride, double[] y, int from, int to, int weightsAt) {
    double w0 = y[weightsAt];
    double w1 = y[weightsAt + 1];
    double w2 = y[weightsAt + 2];
    double w3 = y[weightsAt + 3];
    for (int j = from; j < to; j++) {
      double sum = Math.fma(a[at + j], w0, y[j]);
      sum = Math.fma(a[at + stride + j], w1, sum);
      sum = Math.fma(a[at + 2 * stride + j], w2, sum);
      y[j] = Math.fma(a[at + 3 * stride + j], w3, sum);
    }
  }

  @Override
  public void addEight(
      double[] a, int at, int stride, double[] y, int from, int to, int weightsAt) {
    addFour(a, at, stride, y, from, to, weightsAt);
    addFour(a, at + 4 * stride, stride, y, from, to, weightsAt + 4);
  }

  @Override
  public double dot(double[] a, double[] b, int from, int to) {
    double sum = -0.0;
    for (int lane = 0; lane < LANES; lane += 2) {
      double even0 = 0;
      double even1 = 0;
      double odd0 = 0;
      double odd1 = 0;
      for (int j = from + lane; j < to; j += 2 * LANES) {
        even0 = Math.fma(a[j], b[j], even0);
        even1 = Math.fma(a[j + 1], b[j + 1], even1);
        odd0 = Math.fma(a[j + LANES], b[j + LANES], odd0);
        odd1 = Math.fma(a[j + LANES + 1], b[j + LANES + 1], odd1);
      }
      sum = sum + (even0 + odd0) + (even1 + odd1);
    }
    return sum;
  }

  @Override
  public double squaredDistance(double[] a, double[] b, int from, int to) {
    double sum = -0.0;
    for (int lane = 0; lane < LANES; lane += 2) {
      double even0 = 0;
      double even1 = 0;
      double odd0 = 0;
      double odd1 = 0;
      for (int j = from + lane; j < to; j += 2 * LANES) {
        even0 = addSquare(a[j] - b[j], even0);
        even1 = addSquare(a[j + 1] - b[j + 1], even1);
        odd0 = addSquare(a[j + LANES] - b[j + LANES], odd0);
        odd1 = addSquare(a[j + LANES + 1] - b[j + LANES + 1], odd1);
      }
      sum = sum + (even0 + odd0) + (even1 + odd1);
    }
    return sum;
  }

  private static double addSquare(double root, double sum) {
    return Math.fma(root, root, sum);
  }

  @Override
  public void stencil(double weight, double[] x, double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] = weight * x[j] - x[j - 1] - x[j + 1];
    }
  }

  @Override
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] += alpha * x[j];
    }
  }

  @Override
  public void tile(
      double[] left,
      int leftAt,
      int leftRow,
      double[] right,
      int rightAt,
      int step,
      int count,
      double[] tile) {
    for (int c = 0; c < 2 * LANES; c += 2) {
      double s00 = 0;
      double s01 = 0;
      double s10 = 0;
      double s11 = 0;
      double s20 = 0;
      double s21 = 0;
      double s30 = 0;
      double s31 = 0;
      int p = leftAt;
      int q = rightAt + c;
      for (int k = 0; k < count; k++) {
        s00 = Math.fma(right[q], left[p], s00);
        s01 = Math.fma(right[q + 1], left[p], s01);
        s10 = Math.fma(right[q], left[p + leftRow], s10);
        s11 = Math.fma(right[q + 1], left[p + leftRow], s11);
        s20 = Math.fma(right[q], left[p + 2 * leftRow], s20);
        s21 = Math.fma(right[q + 1], left[p + 2 * leftRow], s21);
        s30 = Math.fma(right[q], left[p + 3 * leftRow], s30);
        s31 = Math.fma(right[q + 1], left[p + 3 * leftRow], s31);
        p += step;
        q += step;
      }
      tile[c] = s00;
      tile[c + 1] = s01;
      tile[c + 2 * LANES] = s10;
      tile[c + 2 * LANES + 1] = s11;
      tile[c + 4 * LANES] = s20;
      tile[c + 4 * LANES + 1] = s21;
      tile[c + 6 * LANES] = s30;
      tile[c + 6 * LANES + 1] = s31;
    }
  }

  @Override
  public void tallTile(double[] a, int leftAt, int rightAt, int step, int count, double[] tile) {
    int size = TILE_ROWS * 2 * LANES;
    tile(a, leftAt + TILE_ROWS, 1, a, rightAt, step, count, tile);
    System.arraycopy(tile, 0, tile, size, size);
    tile(a, leftAt, 1, a, rightAt, step, count, tile);
  }

  @Override
  public void addTile(
      double[] left, double[] right, int rightAt, int count, double[][] rows, int row, int column) {
    for (int r = 0; r < ADDED_ROWS; r++) {
      double[] sums = rows[row + r];
      for (int k = 0; k < count; k++) {
        for (int c = 0; c < 2 * LANES; c++) {
          sums[column + c] =
              Math.fma(right[rightAt + c + k * 2 * LANES], left[r * count + k], sums[column + c]);
        }
      }
    }
  }
}
