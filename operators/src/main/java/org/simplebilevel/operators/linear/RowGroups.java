package org.simplebilevel.operators.linear;

import java.util.Arrays;
import org.simplebilevel.operators.linear.RowProducts.Pass;
import org.simplebilevel.operators.linear.internal.Loops;
import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.operators.linear.internal.Residuals;
import org.simplebilevel.spi.DenseMatrix;

/**
 * One thread's arithmetic on groups of rows of a dense matrix, in whole vectors on cache lines.
 *
 * <p>The vectors overhang a row at both ends. So x and the sum are copied between margins: zeros in
 * x cancel the overhang, and what lands beside the sum is dropped. Where the vectors start only
 * rotates the lanes, and the order in which lanes are added gives the same bits for every rotation.
 */
final class RowGroups implements RowGroupWork {
  private static final int LANES = Processor.LANES;
  private static final int LEAST_ALIGNED_COLUMNS = 64;

  private static final int WEIGHTS_AT = RowProducts.GUARD;
  private static final int WEIGHTS_END = WEIGHTS_AT + GroupHeight.EIGHT.rows();

  private final double[] a;
  private final int columns;
  private final Band band;
  private final GroupHeight height;
  private final Tuning tuning;
  private final boolean aligns;

  /** A vector's length, with its margins and the room to move it onto a cache line. */
  private final int vectorRoom;

  /** Holds the rows' weights, the lanes' sums, x and the sum, in that order. */
  private final double[] work;

  private Loops loops;
  private int matrixLine;
  private int lanesAt;
  private int xAt;
  private int sumAt;

  RowGroups(DenseMatrix matrix, Band band, GroupHeight height, Tuning tuning) {
    this.a = matrix.values();
    this.columns = matrix.columns();
    this.band = band;
    this.height = height;
    this.tuning = tuning;
    // In a band the overhang lands inside the sum, where it could spread a NaN.
    this.aligns = band.isFull(matrix) && columns >= LEAST_ALIGNED_COLUMNS;
    this.vectorRoom = (columns + 3 * LANES) & -LANES;
    int laneRoom = (height.rows() + 2) * LANES;
    this.work = new double[WEIGHTS_END + laneRoom + 2 * vectorRoom + RowProducts.GUARD];
    this.loops = tuning.loops();
  }

  /** Prepares for a pass's share that starts at this row and has this many multiply-adds. */
  void begin(Pass pass, int row, long multiplyAdds) {
    tuning.update(a, work, multiplyAdds);
    loops = tuning.loops();
    matrixLine = tuning.matrixLine();
    lanesAt = WEIGHTS_END + tuning.workLine();
    xAt = lanesAt + (height.rows() + 1) * LANES + overhang(row * columns);
    sumAt = xAt + vectorRoom;
    if (pass.multipliesRows()) {
      Arrays.fill(work, xAt - LANES, xAt, 0);
      System.arraycopy(pass.input(), 0, work, xAt, columns);
      Arrays.fill(work, xAt + columns, xAt + columns + LANES, 0);
    }
    if (pass.addsRows()) {
      Arrays.fill(work, sumAt - LANES, sumAt + columns + LANES, 0);
    }
  }

  @Override
  public double handle(Pass pass, int first, int gap, int skipped, int end) {
    int at = first * columns;
    int last = first + (height.rows() - 1) * gap;
    int reach = band.endColumn(last, columns);
    int from = Math.min(reach, band.firstColumn(first));
    // No vector may hang over the ends of the array.
    if (overhang(at) <= at) {
      from -= overhang(at);
    }
    int to = from + ((reach - from + LANES - 1) & -LANES);
    if (to > a.length - last * columns) {
      to -= LANES;
    }
    if (pass.multipliesRows()) {
      multiply(at, gap * columns, from, to, reach);
    }
    double loss = pass.weigh(first, gap, skipped, end, height.rows(), work, WEIGHTS_AT);
    if (pass.addsRows()) {
      add(at, gap * columns, from, to, reach);
    }
    return loss;
  }

  /** Handles the groups that start at each of the {@code gap} rows from {@code first} on. */
  double handleInterleaved(Pass pass, int first, int gap) {
    if (height == GroupHeight.FOUR
        && aligns
        && loops.usesVectors()
        && pass.loss() instanceof Residuals residuals) {
      return leastSquares(pass, residuals, first, gap);
    }
    double loss = 0;
    for (int row = first; row < first + gap; row++) {
      loss += handle(pass, row, gap, 0, height.rows());
    }
    return loss;
  }

  /**
   * The same, bit for bit, for the commonest loss. With its loops inlined and little between them,
   * it is a tenth faster. It is too long to be inlined in turn.
   */
  private double leastSquares(Pass pass, Residuals residuals, int first, int gap) {
    Loops inlined = loops.inlinable();
    int stride = gap * columns;
    double loss = 0;
    for (int row = first; row < first + gap; row++) {
      int at = row * columns;
      int from = -overhang(at);
      int to = from + ((columns - from + LANES - 1) & -LANES);
      if (row > 0 && to <= a.length - at - 3 * stride) {
        inlined.dotFour(a, at - xAt, stride, work, xAt + from, xAt + to, lanesAt);
        double r0 = addLanes(work, lanesAt) - residuals.target(row);
        double r1 = addLanes(work, lanesAt + LANES) - residuals.target(row + gap);
        double r2 = addLanes(work, lanesAt + 2 * LANES) - residuals.target(row + 2 * gap);
        double r3 = addLanes(work, lanesAt + 3 * LANES) - residuals.target(row + 3 * gap);
        double group = r0 * r0 / 2 + r1 * r1 / 2 + r2 * r2 / 2 + r3 * r3 / 2;
        if (group < Double.POSITIVE_INFINITY) {
          work[WEIGHTS_AT] = r0;
          work[WEIGHTS_AT + 1] = r1;
          work[WEIGHTS_AT + 2] = r2;
          work[WEIGHTS_AT + 3] = r3;
          inlined.addFour(a, at - sumAt, stride, work, sumAt + from, sumAt + to, WEIGHTS_AT);
          loss += group;
          continue;
        }
      }
      loss += handle(pass, row, gap, 0, height.rows());
    }
    return loss;
  }

  void copySum(double[] result) {
    System.arraycopy(work, sumAt, result, 0, columns);
  }

  private int overhang(int at) {
    return aligns ? (at - matrixLine) & (LANES - 1) : 0;
  }

  /** Vectors cover the columns from {@code from} up to {@code to}; the rows reach {@code end}. */
  private void multiply(int at, int stride, int from, int to, int end) {
    if (to > from) {
      height.dot(loops, a, at - xAt, stride, work, xAt + from, xAt + to, lanesAt);
      if (to < end) {
        multiplyOneByOne(at, stride, to, end);
      }
      if (Double.isFinite(addLanes())) {
        return;
      }
    }
    // A zero does not cancel an overhang that is infinite.
    Arrays.fill(work, lanesAt, lanesAt + height.rows() * LANES, 0);
    multiplyOneByOne(at, stride, Math.max(0, from), end);
    addLanes();
  }

  private void add(int at, int stride, int from, int to, int end) {
    if (to > from) {
      height.add(loops, a, at - sumAt, stride, work, sumAt + from, sumAt + to, WEIGHTS_AT);
    }
    if (to < end) {
      addOneByOne(at, stride, to, end);
    }
  }

  private void multiplyOneByOne(int at, int stride, int from, int to) {
    for (int r = 0; r < height.rows(); r++) {
      for (int j = from; j < to; j++) {
        int lane = lanesAt + r * LANES + ((j - from) & (LANES - 1));
        work[lane] = Math.fma(a[at + r * stride + j], work[xAt + j], work[lane]);
      }
    }
  }

  private void addOneByOne(int at, int stride, int from, int to) {
    for (int r = 0; r < height.rows(); r++) {
      for (int j = from; j < to; j++) {
        work[sumAt + j] = Math.fma(a[at + r * stride + j], work[WEIGHTS_AT + r], work[sumAt + j]);
      }
    }
  }

  /** Finds each row's product, and returns the total of all rows. */
  private double addLanes() {
    double total = 0;
    for (int r = 0; r < height.rows(); r++) {
      double product = addLanes(work, lanesAt + r * LANES);
      work[WEIGHTS_AT + r] = product;
      total += product;
    }
    return total;
  }

  /**
   * Pairs opposite lanes. Adding zero hides whether an overhang changed the sign of a sum that
   * underflowed.
   */
  private static double addLanes(double[] s, int at) {
    return everyOtherLane(s, at) + everyOtherLane(s, at + 1) + 0.0;
  }

  private static double everyOtherLane(double[] s, int at) {
    if (LANES == 8) {
      return (s[at] + s[at + 4]) + (s[at + 2] + s[at + 6]);
    }
    return LANES == 4 ? s[at] + s[at + 2] : s[at];
  }
}
