package org.simplebilevel.operators.linear;

import java.util.Arrays;
import org.simplebilevel.spi.DenseMatrix;

/** The products of a dense matrix that is too small or too narrow for vector code. */
final class PlainRows extends RowProducts {
  private static final int ROWS = 4;
  private static final int LEAST_ENTRIES_A_THREAD = 15_000;
  private static final int WEIGHTS_AT = GUARD;
  private static final int SUM_AT = WEIGHTS_AT + ROWS;

  private final double[] a;

  PlainRows(DenseMatrix matrix, int threads) {
    super(matrix, split(matrix, i -> matrix.columns(), LEAST_ENTRIES_A_THREAD, threads, ROWS));
    this.a = matrix.values();
  }

  @Override
  public String kernel() {
    return "scalar (too small for vector code)";
  }

  @Override
  Sweep newSweep() {
    return new PlainSweep();
  }

  private final class PlainSweep implements Sweep, RowGroupWork {
    private final double[] work = new double[SUM_AT + columns() + GUARD];

    @Override
    public double run(Pass pass, int from, int to, double[] sum) {
      Arrays.fill(work, SUM_AT, SUM_AT + columns(), 0);
      double loss = handleNeighbours(pass, from, to, ROWS, rows());
      if (pass.addsRows()) {
        System.arraycopy(work, SUM_AT, sum, 0, sum.length);
      }
      return loss;
    }

    @Override
    public double handle(Pass pass, int first, int gap, int skipped, int end) {
      if (pass.multipliesRows()) {
        multiply(first * columns(), gap * columns(), pass.input(), work);
      }
      double loss = pass.weigh(first, gap, skipped, end, ROWS, work, WEIGHTS_AT);
      if (pass.addsRows()) {
        add(first * columns(), gap * columns(), work);
      }
      return loss;
    }
  }

  private void multiply(int at, int stride, double[] x, double[] work) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int j = 0; j < x.length; j++) {
      s0 += a[at + j] * x[j];
      s1 += a[at + stride + j] * x[j];
      s2 += a[at + 2 * stride + j] * x[j];
      s3 += a[at + 3 * stride + j] * x[j];
    }
    work[WEIGHTS_AT] = s0;
    work[WEIGHTS_AT + 1] = s1;
    work[WEIGHTS_AT + 2] = s2;
    work[WEIGHTS_AT + 3] = s3;
  }

  private void add(int at, int stride, double[] work) {
    double w0 = work[WEIGHTS_AT];
    double w1 = work[WEIGHTS_AT + 1];
    double w2 = work[WEIGHTS_AT + 2];
    double w3 = work[WEIGHTS_AT + 3];
    int n = columns();
    for (int j = 0; j < n; j++) {
      work[SUM_AT + j] +=
          (a[at + j] * w0 + a[at + stride + j] * w1)
              + (a[at + 2 * stride + j] * w2 + a[at + 3 * stride + j] * w3);
    }
  }
}
