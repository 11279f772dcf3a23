package org.simplebilevel.spark;

import java.util.Arrays;
import org.simplebilevel.operators.linear.Simd;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.Vectors;

/**
 * The triangle of a QR factorization of {@code [A b]}, updated by Householder reflections as rows
 * arrive. Unlike A'A it has the condition number of A, and its last row keeps the residual's norm.
 */
final class Factor implements Partial<Factor> {
  private static final long serialVersionUID = 1L;

  /** Near the underflow threshold a reflection is no longer orthogonal. */
  private static final double NEGLIGIBLE = 1e-290;

  /** Row j holds the entries from the diagonal on. */
  private final double[][] triangle;

  private long rows;
  private double offset;

  Factor(int width) {
    triangle = new double[width][];
    Arrays.setAll(triangle, j -> new double[width - j]);
  }

  /** Records further rows of data, and by how much their loss exceeds their squares. */
  Factor covering(long count, double excess) {
    rows += count;
    offset += excess;
    return this;
  }

  Feed feed(Simd simd) {
    return new Feed(simd);
  }

  @Override
  public Factor plus(Factor next) {
    int width = triangle.length;
    Feed feed = feed(Simd.forWork((double) width * width * width));
    double[] row = new double[width];
    for (int j = width - 1; j >= 0; j--) {
      System.arraycopy(next.triangle[j], 0, row, j, width - j);
      feed.add(row);
    }
    feed.flush();
    return covering(next.rows, next.offset);
  }

  @Override
  public long rows() {
    return rows;
  }

  /** Returns the loss less {@code ‖Rx - c‖²/2}, at the point where the factor was taken. */
  double offset() {
    return offset;
  }

  /** Returns R, with a last row of zeros. */
  DenseMatrix matrix() {
    int n = triangle.length - 1;
    DenseMatrix r = DenseMatrix.zeros(n + 1, n);
    for (int j = 0; j < n; j++) {
      System.arraycopy(triangle[j], 0, r.values(), j * n + j, n - j);
    }
    return r;
  }

  /** Returns c. */
  double[] targets() {
    return Arrays.stream(triangle).mapToDouble(row -> row[row.length - 1]).toArray();
  }

  /** Takes rows, and folds them into the triangle a panel at a time, while it is in the cache. */
  final class Feed {
    private static final int DEPTH = 256;

    private final Simd simd;
    private final double[][] panel = new double[triangle.length][DEPTH];
    private int filled;

    private Feed(Simd simd) {
      this.simd = simd;
    }

    void add(double[] row) {
      for (int j = 0; j < panel.length; j++) {
        panel[j][filled] = row[j];
      }
      if (++filled == DEPTH) {
        flush();
      }
    }

    void flush() {
      for (int j = 0; j < panel.length; j++) {
        eliminate(j);
      }
      filled = 0;
    }

    private void eliminate(int j) {
      double[] v = panel[j];
      Arrays.fill(v, filled, DEPTH, 0);
      double below = Vectors.norm(v);
      if (below < NEGLIGIBLE) {
        return;
      }
      double[] top = triangle[j];
      double diagonal = -Math.copySign(StrictMath.hypot(top[0], below), top[0]);
      double head = top[0] - diagonal;
      double tau = -head / diagonal;
      for (int i = 0; i < filled; i++) {
        v[i] /= head;
      }
      top[0] = diagonal;
      for (int k = 1; k < top.length; k++) {
        double share = tau * (top[k] + simd.dot(v, panel[j + k], 0, filled));
        top[k] -= share;
        simd.axpy(-share, v, panel[j + k], 0, filled);
      }
    }
  }
}
