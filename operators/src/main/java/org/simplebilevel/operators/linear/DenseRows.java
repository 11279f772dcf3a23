package org.simplebilevel.operators.linear;

import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.DenseMatrix;

/** The products of a dense matrix, eight rows at a time. */
final class DenseRows extends RowProducts {
  private static final int ROWS = Loops.ROWS;

  /** Less than this takes no longer than handing it to another core. */
  private static final int LEAST_ENTRIES_A_THREAD = 80_000;

  private final double[] a;
  private final Band band;
  private final boolean banded;
  private final int lanes;

  /** With no lanes, every column is left to the scalar loops of this class. */
  DenseRows(DenseMatrix matrix, Band band, int lanes, int threads) {
    super(
        matrix,
        split(
            matrix,
            i -> band.entriesInRow(i, matrix.columns()),
            LEAST_ENTRIES_A_THREAD,
            threads,
            ROWS));
    this.a = matrix.values();
    this.band = band;
    this.banded = band.lower() < matrix.rows();
    this.lanes = lanes;
  }

  @Override
  public String kernel() {
    if (lanes == 0) {
      return "scalar (too small for vector code)";
    }
    return banded ? "vector, banded" : "vector";
  }

  @Override
  double sweep(Pass pass, int from, int to, double[] sum, Registers registers) {
    Loops loops =
        lanes == 0 ? null : WarmUp.ROWS.loopsFor((to - from) * band.entriesInRow(from, columns()));
    int groups = (to - from) / ROWS;
    double loss = 0;
    for (int k = 0; k < groups; k++) {
      // Rows far apart make eight unbroken streams for the prefetcher. In a band, near rows share
      // columns.
      int first = from + (banded ? k * ROWS : k);
      loss += group(pass, loops, first, banded ? 1 : groups, 0, sum, registers);
    }
    int left = (to - from) % ROWS;
    if (left > 0 && to >= ROWS) {
      return loss + group(pass, loops, to - ROWS, 1, ROWS - left, sum, registers);
    }
    for (int row = to - left; row < to; row++) {
      loss += group(pass, loops, row, 0, ROWS - 1, sum, registers);
    }
    return loss;
  }

  /** Handles the rows {@code first + r * gap}. The first {@code idle} only fill the group up. */
  private double group(
      Pass pass,
      @Nullable Loops loops,
      int first,
      int gap,
      int idle,
      double[] sum,
      Registers registers) {
    int n = columns();
    int at = first * n;
    int stride = gap * n;
    int to = band.endColumn(first + (ROWS - 1) * gap, n);
    int from = Math.min(to, band.firstColumn(first));
    int tail = from + ((to - from) & -lanes);
    double[] weights = registers.weights;
    if (pass.multipliesRows()) {
      dotTail(at, stride, pass.input(), tail, to, weights);
      if (loops != null && tail > from) {
        loops.dotRows(a, at, stride, pass.input(), from, tail, registers.lanes);
        addLanes(registers.lanes, weights);
      }
    }
    double loss = weigh(pass, first, gap, idle, weights);
    if (pass.addsRows()) {
      if (loops != null && tail > from) {
        loops.addRows(a, at, stride, weights, from, tail, sum);
      }
      addTail(at, stride, weights, tail, to, sum);
    }
    return loss;
  }

  /** Replaces the rows' products by their weights, and returns their losses. */
  private static double weigh(Pass pass, int first, int gap, int idle, double[] products) {
    double loss = 0;
    for (int r = 0; r < ROWS; r++) {
      if (r < idle) {
        products[r] = 0;
      } else {
        loss += pass.accept(first + r * gap, products[r]);
        products[r] = pass.addsRows() ? pass.weight(first + r * gap, products[r]) : 0;
      }
    }
    return loss;
  }

  private static void addLanes(double[] sums, double[] products) {
    for (int r = 0; r < ROWS; r++) {
      int at = r * Processor.LANES;
      double sum = sums[at] + sums[at + 1];
      if (Processor.LANES > 2) {
        sum += sums[at + 2] + sums[at + 3];
      }
      if (Processor.LANES > 4) {
        sum += (sums[at + 4] + sums[at + 5]) + (sums[at + 6] + sums[at + 7]);
      }
      products[r] += sum;
    }
  }

  private void dotTail(int at, int stride, double[] x, int from, int to, double[] products) {
    for (int r = 0; r < ROWS; r += 4) {
      int row = at + r * stride;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int j = from; j < to; j++) {
        s0 += a[row + j] * x[j];
        s1 += a[row + stride + j] * x[j];
        s2 += a[row + 2 * stride + j] * x[j];
        s3 += a[row + 3 * stride + j] * x[j];
      }
      products[r] = s0;
      products[r + 1] = s1;
      products[r + 2] = s2;
      products[r + 3] = s3;
    }
  }

  private void addTail(int at, int stride, double[] weights, int from, int to, double[] sum) {
    for (int r = 0; r < ROWS; r += 4) {
      int row = at + r * stride;
      double w0 = weights[r];
      double w1 = weights[r + 1];
      double w2 = weights[r + 2];
      double w3 = weights[r + 3];
      for (int j = from; j < to; j++) {
        sum[j] +=
            (a[row + j] * w0 + a[row + stride + j] * w1)
                + (a[row + 2 * stride + j] * w2 + a[row + 3 * stride + j] * w3);
      }
    }
  }
}
