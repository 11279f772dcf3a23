package org.simplebilevel.operators.linear.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops in the Vector API. This class is compiled apart from the others and loaded by name.
 *
 * <p>The JIT compiler keeps vectors in registers only while a method is small and calls no helper,
 * and it discards the code at any branch that the warm-up did not take. So each method is one loop.
 * None uses {@code reduceLanes}, whose order of additions changes when it is compiled.
 */
final class VectorLoops implements Loops {
  private static final int LANES = Processor.LANES;
  private static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(LANES * Double.SIZE));

  @Override
  public void dotFour(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int j = from; j < to; j += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, j);
      s0 = DoubleVector.fromArray(SPECIES, a, at + j).fma(v, s0);
      s1 = DoubleVector.fromArray(SPECIES, a, at + stride + j).fma(v, s1);
      s2 = DoubleVector.fromArray(SPECIES, a, at + 2 * stride + j).fma(v, s2);
      s3 = DoubleVector.fromArray(SPECIES, a, at + 3 * stride + j).fma(v, s3);
    }
    s0.intoArray(x, sumsAt);
    s1.intoArray(x, sumsAt + LANES);
    s2.intoArray(x, sumsAt + 2 * LANES);
    s3.intoArray(x, sumsAt + 3 * LANES);
  }

  @Override
  public void dotEight(double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    for (int j = from; j < to; j += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, j);
      s0 = DoubleVector.fromArray(SPECIES, a, at + j).fma(v, s0);
      s1 = DoubleVector.fromArray(SPECIES, a, at + stride + j).fma(v, s1);
      s2 = DoubleVector.fromArray(SPECIES, a, at + 2 * stride + j).fma(v, s2);
      s3 = DoubleVector.fromArray(SPECIES, a, at + 3 * stride + j).fma(v, s3);
      s4 = DoubleVector.fromArray(SPECIES, a, at + 4 * stride + j).fma(v, s4);
      s5 = DoubleVector.fromArray(SPECIES, a, at + 5 * stride + j).fma(v, s5);
      s6 = DoubleVector.fromArray(SPECIES, a, at + 6 * stride + j).fma(v, s6);
      s7 = DoubleVector.fromArray(SPECIES, a, at + 7 * stride + j).fma(v, s7);
    }
    s0.intoArray(x, sumsAt);
    s1.intoArray(x, sumsAt + LANES);
    s2.intoArray(x, sumsAt + 2 * LANES);
    s3.intoArray(x, sumsAt + 3 * LANES);
    s4.intoArray(x, sumsAt + 4 * LANES);
    s5.intoArray(x, sumsAt + 5 * LANES);
    s6.intoArray(x, sumsAt + 6 * LANES);
    s7.intoArray(x, sumsAt + 7 * LANES);
  }

  @Override
  public void addFour(double[] a, int at, int stride, double[] y, int from, int to, int weightsAt) {
    DoubleVector w0 = DoubleVector.broadcast(SPECIES, y[weightsAt]);
    DoubleVector w1 = DoubleVector.broadcast(SPECIES, y[weightsAt + 1]);
    DoubleVector w2 = DoubleVector.broadcast(SPECIES, y[weightsAt + 2]);
    DoubleVector w3 = DoubleVector.broadcast(SPECIES, y[weightsAt + 3]);
    for (int j = from; j < to; j += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, j);
      sum = DoubleVector.fromArray(SPECIES, a, at + j).fma(w0, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + stride + j).fma(w1, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 2 * stride + j).fma(w2, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 3 * stride + j).fma(w3, sum);
      sum.intoArray(y, j);
    }
  }

  @Override
  public void addEight(
      double[] a, int at, int stride, double[] y, int from, int to, int weightsAt) {
    DoubleVector w0 = DoubleVector.broadcast(SPECIES, y[weightsAt]);
    DoubleVector w1 = DoubleVector.broadcast(SPECIES, y[weightsAt + 1]);
    DoubleVector w2 = DoubleVector.broadcast(SPECIES, y[weightsAt + 2]);
    DoubleVector w3 = DoubleVector.broadcast(SPECIES, y[weightsAt + 3]);
    DoubleVector w4 = DoubleVector.broadcast(SPECIES, y[weightsAt + 4]);
    DoubleVector w5 = DoubleVector.broadcast(SPECIES, y[weightsAt + 5]);
    DoubleVector w6 = DoubleVector.broadcast(SPECIES, y[weightsAt + 6]);
    DoubleVector w7 = DoubleVector.broadcast(SPECIES, y[weightsAt + 7]);
    for (int j = from; j < to; j += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, j);
      sum = DoubleVector.fromArray(SPECIES, a, at + j).fma(w0, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + stride + j).fma(w1, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 2 * stride + j).fma(w2, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 3 * stride + j).fma(w3, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 4 * stride + j).fma(w4, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 5 * stride + j).fma(w5, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 6 * stride + j).fma(w6, sum);
      sum = DoubleVector.fromArray(SPECIES, a, at + 7 * stride + j).fma(w7, sum);
      sum.intoArray(y, j);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int from, int to) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int j = from; j < to; j += 2 * LANES) {
      even = DoubleVector.fromArray(SPECIES, a, j).fma(DoubleVector.fromArray(SPECIES, b, j), even);
      DoubleVector next = DoubleVector.fromArray(SPECIES, b, j + LANES);
      odd = DoubleVector.fromArray(SPECIES, a, j + LANES).fma(next, odd);
    }
    DoubleVector both = even.add(odd);
    double sum = both.lane(0) + both.lane(1);
    if (LANES > 2) {
      sum = sum + both.lane(2) + both.lane(3);
    }
    if (LANES > 4) {
      sum = sum + both.lane(4) + both.lane(5) + both.lane(6) + both.lane(7);
    }
    return sum;
  }

  @Override
  public double squaredDistance(double[] a, double[] b, int from, int to) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int j = from; j < to; j += 2 * LANES) {
      DoubleVector first =
          DoubleVector.fromArray(SPECIES, a, j).sub(DoubleVector.fromArray(SPECIES, b, j));
      DoubleVector next =
          DoubleVector.fromArray(SPECIES, a, j + LANES)
              .sub(DoubleVector.fromArray(SPECIES, b, j + LANES));
      even = first.fma(first, even);
      odd = next.fma(next, odd);
    }
    DoubleVector both = even.add(odd);
    double sum = both.lane(0) + both.lane(1);
    if (LANES > 2) {
      sum = sum + both.lane(2) + both.lane(3);
    }
    if (LANES > 4) {
      sum = sum + both.lane(4) + both.lane(5) + both.lane(6) + both.lane(7);
    }
    return sum;
  }

  @Override
  public void stencil(double weight, double[] x, double[] y, int from, int to) {
    DoubleVector weights = DoubleVector.broadcast(SPECIES, weight);
    for (int j = from; j < to; j += LANES) {
      DoubleVector.fromArray(SPECIES, x, j)
          .mul(weights)
          .sub(DoubleVector.fromArray(SPECIES, x, j - 1))
          .sub(DoubleVector.fromArray(SPECIES, x, j + 1))
          .intoArray(y, j);
    }
  }

  @Override
  public void axpy(double alpha, double[] x, double[] y, int from, int to) {
    DoubleVector weight = DoubleVector.broadcast(SPECIES, alpha);
    for (int j = from; j < to; j += LANES) {
      DoubleVector product = DoubleVector.fromArray(SPECIES, x, j).mul(weight);
      product.add(DoubleVector.fromArray(SPECIES, y, j)).intoArray(y, j);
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
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = s00;
    DoubleVector s10 = s00;
    DoubleVector s11 = s00;
    DoubleVector s20 = s00;
    DoubleVector s21 = s00;
    DoubleVector s30 = s00;
    DoubleVector s31 = s00;
    int p = leftAt;
    int q = rightAt;
    for (int k = 0; k < count; k++) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, right, q);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, right, q + LANES);
      DoubleVector w0 = DoubleVector.broadcast(SPECIES, left[p]);
      s00 = v0.fma(w0, s00);
      s01 = v1.fma(w0, s01);
      DoubleVector w1 = DoubleVector.broadcast(SPECIES, left[p + leftRow]);
      s10 = v0.fma(w1, s10);
      s11 = v1.fma(w1, s11);
      DoubleVector w2 = DoubleVector.broadcast(SPECIES, left[p + 2 * leftRow]);
      s20 = v0.fma(w2, s20);
      s21 = v1.fma(w2, s21);
      DoubleVector w3 = DoubleVector.broadcast(SPECIES, left[p + 3 * leftRow]);
      s30 = v0.fma(w3, s30);
      s31 = v1.fma(w3, s31);
      p += step;
      q += step;
    }
    s00.intoArray(tile, 0);
    s01.intoArray(tile, LANES);
    s10.intoArray(tile, 2 * LANES);
    s11.intoArray(tile, 3 * LANES);
    s20.intoArray(tile, 4 * LANES);
    s21.intoArray(tile, 5 * LANES);
    s30.intoArray(tile, 6 * LANES);
    s31.intoArray(tile, 7 * LANES);
  }

  @Override
  public void tallTile(double[] a, int leftAt, int rightAt, int step, int count, double[] tile) {
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = s00;
    DoubleVector s10 = s00;
    DoubleVector s11 = s00;
    DoubleVector s20 = s00;
    DoubleVector s21 = s00;
    DoubleVector s30 = s00;
    DoubleVector s31 = s00;
    DoubleVector s40 = s00;
    DoubleVector s41 = s00;
    DoubleVector s50 = s00;
    DoubleVector s51 = s00;
    DoubleVector s60 = s00;
    DoubleVector s61 = s00;
    DoubleVector s70 = s00;
    DoubleVector s71 = s00;
    for (int k = 0; k < count * step; k += step) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, a, rightAt + k);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, a, rightAt + k + LANES);
      DoubleVector w0 = DoubleVector.broadcast(SPECIES, a[leftAt + k]);
      s00 = v0.fma(w0, s00);
      s01 = v1.fma(w0, s01);
      DoubleVector w1 = DoubleVector.broadcast(SPECIES, a[leftAt + k + 1]);
      s10 = v0.fma(w1, s10);
      s11 = v1.fma(w1, s11);
      DoubleVector w2 = DoubleVector.broadcast(SPECIES, a[leftAt + k + 2]);
      s20 = v0.fma(w2, s20);
      s21 = v1.fma(w2, s21);
      DoubleVector w3 = DoubleVector.broadcast(SPECIES, a[leftAt + k + 3]);
      s30 = v0.fma(w3, s30);
      s31 = v1.fma(w3, s31);
      DoubleVector w4 = DoubleVector.broadcast(SPECIES, a[leftAt + k + 4]);
      s40 = v0.fma(w4, s40);
      s41 = v1.fma(w4, s41);
      DoubleVector w5 = DoubleVector.broadcast(SPECIES, a[leftAt + k + 5]);
      s50 = v0.fma(w5, s50);
      s51 = v1.fma(w5, s51);
      DoubleVector w6 = DoubleVector.broadcast(SPECIES, a[leftAt + k + 6]);
      s60 = v0.fma(w6, s60);
      s61 = v1.fma(w6, s61);
      DoubleVector w7 = DoubleVector.broadcast(SPECIES, a[leftAt + k + 7]);
      s70 = v0.fma(w7, s70);
      s71 = v1.fma(w7, s71);
    }
    s00.intoArray(tile, 0);
    s01.intoArray(tile, LANES);
    s10.intoArray(tile, 2 * LANES);
    s11.intoArray(tile, 3 * LANES);
    s20.intoArray(tile, 4 * LANES);
    s21.intoArray(tile, 5 * LANES);
    s30.intoArray(tile, 6 * LANES);
    s31.intoArray(tile, 7 * LANES);
    s40.intoArray(tile, 8 * LANES);
    s41.intoArray(tile, 9 * LANES);
    s50.intoArray(tile, 10 * LANES);
    s51.intoArray(tile, 11 * LANES);
    s60.intoArray(tile, 12 * LANES);
    s61.intoArray(tile, 13 * LANES);
    s70.intoArray(tile, 14 * LANES);
    s71.intoArray(tile, 15 * LANES);
  }

  @Override
  public void addTile(
      double[] left, double[] right, int rightAt, int count, double[][] rows, int row, int column) {
    double[] row0 = rows[row];
    double[] row1 = rows[row + 1];
    double[] row2 = rows[row + 2];
    double[] row3 = rows[row + 3];
    double[] row4 = rows[row + 4];
    double[] row5 = rows[row + 5];
    DoubleVector s00 = DoubleVector.fromArray(SPECIES, row0, column);
    DoubleVector s01 = DoubleVector.fromArray(SPECIES, row0, column + LANES);
    DoubleVector s10 = DoubleVector.fromArray(SPECIES, row1, column);
    DoubleVector s11 = DoubleVector.fromArray(SPECIES, row1, column + LANES);
    DoubleVector s20 = DoubleVector.fromArray(SPECIES, row2, column);
    DoubleVector s21 = DoubleVector.fromArray(SPECIES, row2, column + LANES);
    DoubleVector s30 = DoubleVector.fromArray(SPECIES, row3, column);
    DoubleVector s31 = DoubleVector.fromArray(SPECIES, row3, column + LANES);
    DoubleVector s40 = DoubleVector.fromArray(SPECIES, row4, column);
    DoubleVector s41 = DoubleVector.fromArray(SPECIES, row4, column + LANES);
    DoubleVector s50 = DoubleVector.fromArray(SPECIES, row5, column);
    DoubleVector s51 = DoubleVector.fromArray(SPECIES, row5, column + LANES);
    for (int k = 0; k < count; k++) {
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, right, rightAt + k * 2 * LANES);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, right, rightAt + k * 2 * LANES + LANES);
      DoubleVector w0 = DoubleVector.broadcast(SPECIES, left[k]);
      s00 = v0.fma(w0, s00);
      s01 = v1.fma(w0, s01);
      DoubleVector w1 = DoubleVector.broadcast(SPECIES, left[count + k]);
      s10 = v0.fma(w1, s10);
      s11 = v1.fma(w1, s11);
      DoubleVector w2 = DoubleVector.broadcast(SPECIES, left[2 * count + k]);
      s20 = v0.fma(w2, s20);
      s21 = v1.fma(w2, s21);
      DoubleVector w3 = DoubleVector.broadcast(SPECIES, left[3 * count + k]);
      s30 = v0.fma(w3, s30);
      s31 = v1.fma(w3, s31);
      DoubleVector w4 = DoubleVector.broadcast(SPECIES, left[4 * count + k]);
      s40 = v0.fma(w4, s40);
      s41 = v1.fma(w4, s41);
      DoubleVector w5 = DoubleVector.broadcast(SPECIES, left[5 * count + k]);
      s50 = v0.fma(w5, s50);
      s51 = v1.fma(w5, s51);
    }
    s00.intoArray(row0, column);
    s01.intoArray(row0, column + LANES);
    s10.intoArray(row1, column);
    s11.intoArray(row1, column + LANES);
    s20.intoArray(row2, column);
    s21.intoArray(row2, column + LANES);
    s30.intoArray(row3, column);
    s31.intoArray(row3, column + LANES);
    s40.intoArray(row4, column);
    s41.intoArray(row4, column + LANES);
    s50.intoArray(row5, column);
    s51.intoArray(row5, column + LANES);
  }
}
