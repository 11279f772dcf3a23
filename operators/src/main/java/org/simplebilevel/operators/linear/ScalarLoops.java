package org.simplebilevel.operators.linear;

import java.util.Arrays;

/** The loops one number at a time, with the roundings of the vector loops in the same order. */
final class ScalarLoops implements Loops {
  private static final int LANES = Processor.LANES;

  /** Each lane is a pass of its own, so the passes go over pieces that stay in the first cache. */
  private static final int PIECE = 256;

  @Override
  public void dotRows(double[] a, int at, int stride, double[] x, int from, int to, double[] sums) {
    Arrays.fill(sums, 0, ROWS * LANES, 0);
    for (int start = from; start < to; start += PIECE) {
      int end = start + Math.min(PIECE, to - start);
      for (int lane = 0; lane < LANES; lane++) {
        dotLane(a, at, stride, x, start + lane, end, sums, lane);
      }
    }
  }

  private static void dotLane(
      double[] a, int at, int stride, double[] x, int from, int to, double[] sums, int lane) {
    double s0 = sums[lane];
    double s1 = sums[lane + LANES];
    double s2 = sums[lane + 2 * LANES];
    double s3 = sums[lane + 3 * LANES];
    double s4 = sums[lane + 4 * LANES];
    double s5 = sums[lane + 5 * LANES];
    double s6 = sums[lane + 6 * LANES];
    double s7 = sums[lane + 7 * LANES];
    for (int j = from; j < to; j += LANES) {
      s0 = Math.fma(a[at + j], x[j], s0);
      s1 = Math.fma(a[at + stride + j], x[j], s1);
      s2 = Math.fma(a[at + 2 * stride + j], x[j], s2);
      s3 = Math.fma(a[at + 3 * stride + j], x[j], s3);
      s4 = Math.fma(a[at + 4 * stride + j], x[j], s4);
      s5 = Math.fma(a[at + 5 * stride + j], x[j], s5);
      s6 = Math.fma(a[at + 6 * stride + j], x[j], s6);
      s7 = Math.fma(a[at + 7 * stride + j], x[j], s7);
    }
    sums[lane] = s0;
    sums[lane + LANES] = s1;
    sums[lane + 2 * LANES] = s2;
    sums[lane + 3 * LANES] = s3;
    sums[lane + 4 * LANES] = s4;
    sums[lane + 5 * LANES] = s5;
    sums[lane + 6 * LANES] = s6;
    sums[lane + 7 * LANES] = s7;
  }

  @Override
  public void addRows(
      double[] a, int at, int stride, double[] weights, int from, int to, double[] y) {
    for (int r = 0; r < ROWS; r += 4) {
      addFour(a, at + r * stride, stride, weights, r, from, to, y);
    }
  }

  private static void addFour(
      double[] a, int at, int stride, double[] weights, int first, int from, int to, double[] y) {
    double w0 = weights[first];
    double w1 = weights[first + 1];
    double w2 = weights[first + 2];
    double w3 = weights[first + 3];
    for (int j = from; j < to; j++) {
      double sum = Math.fma(a[at + j], w0, y[j]);
      sum = Math.fma(a[at + stride + j], w1, sum);
      sum = Math.fma(a[at + 2 * stride + j], w2, sum);
      y[j] = Math.fma(a[at + 3 * stride + j], w3, sum);
    }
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
}
