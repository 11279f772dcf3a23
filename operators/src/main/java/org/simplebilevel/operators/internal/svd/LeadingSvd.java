package org.simplebilevel.operators.internal.svd;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.internal.Doubles;

/**
 * The singular values above a threshold, with their vectors, of a matrix that changes little from
 * call to call. Each call takes a step of subspace iteration from the vectors of the last, so its
 * error fades as the matrix comes to rest. Where the rank is high it decomposes the whole matrix.
 */
public final class LeadingSvd {
  /** Vectors beyond the rank speed up the others, and show when the rank grows. */
  private static final int SPARE = 3;

  /** Beyond this share of the shorter side, a step costs about as much as the whole. */
  private static final double WIDEST_SHARE = 0.4;

  private static final int STEPS_FROM_AFAR = 2;

  private final int rows;
  private final int columns;
  private final DoubleConsumer flops;
  private final double[] line;
  private final SplittableRandom random = new SplittableRandom(0);
  private double[] values = new double[0];
  private double[][] left = new double[0][];
  private double[][] right = new double[0][];
  private int rank;
  private @Nullable Subspace subspace;
  private @Nullable Svd whole;

  public LeadingSvd(int rows, int columns, DoubleConsumer flops) {
    this.rows = rows;
    this.columns = columns;
    this.flops = flops;
    line = new double[columns];
  }

  /**
   * Returns how many values exceed a threshold, up to a limit; -1 if the matrix is not finite.
   *
   * @param matrix row by row
   */
  public int find(double[] matrix, double threshold, int most) {
    int width = widthFor(rank);
    Subspace space = subspace;
    if (space != null && space.width >= rank + SPARE && space.width <= 2 * width) {
      width = space.width;
    }
    for (; width <= WIDEST_SHARE * Math.min(rows, columns); width = widthFor(width + width / 2)) {
      int steps = right.length < width ? STEPS_FROM_AFAR : 1;
      space = space != null && space.width == width ? space : new Subspace(width);
      subspace = space;
      for (int step = 0; step < steps; step++) {
        if (!space.step(matrix)) {
          return -1;
        }
      }
      if (count(threshold, most) < width - 1) {
        return rank;
      }
    }
    return decomposeWhole(matrix) ? count(threshold, most) : -1;
  }

  /** Returns the values, falling. Like the vectors, they last until the next call. */
  public double[] values() {
    return values;
  }

  public double[][] left() {
    return left;
  }

  public double[][] right() {
    return right;
  }

  private static int widthFor(int rank) {
    return rank + SPARE + 1 + rank / 8;
  }

  private int count(double threshold, int most) {
    rank = 0;
    while (rank < Math.min(most, values.length) && values[rank] > threshold) {
      rank++;
    }
    return rank;
  }

  private boolean decomposeWhole(double[] matrix) {
    whole = whole == null ? new Svd(rows, columns, Svd.Wanted.PAIRS) : whole;
    values = whole.values();
    left = whole.left();
    right = whole.right();
    flops.accept(20.0 * rows * columns * values.length);
    return whole.decompose(matrix);
  }

  /** The work of a step with so many vectors. */
  private final class Subspace {
    final int width;
    private final double[][] down;
    private final double[][] across;
    private final Svd ofDown;
    private final Svd ofAcross;

    Subspace(int width) {
      this.width = width;
      down = new double[width][rows];
      across = new double[width][columns];
      ofDown = new Svd(width, rows, Svd.Wanted.PAIRS);
      ofAcross = new Svd(width, columns, Svd.Wanted.PAIRS);
    }

    boolean step(double[] matrix) {
      double[][] start = Arrays.copyOf(right, width);
      for (int k = right.length; k < width; k++) {
        start[k] = Doubles.of(columns, j -> random.nextDouble(-1, 1) / Math.sqrt(columns));
      }
      multiply(matrix, start);
      if (!ofDown.decompose(down)) {
        return false;
      }
      double[][] basis = ofDown.right();
      multiplyTransposed(matrix, basis);
      if (!ofAcross.decompose(across)) {
        return false;
      }
      for (int k = 0; k < width; k++) {
        Arrays.fill(down[k], 0);
        for (int l = 0; l < width; l++) {
          Lines.add(ofAcross.left()[k][l], basis[l], down[k], 0);
        }
      }
      values = ofAcross.values();
      left = down;
      right = ofAcross.right();
      flops.accept(width * (4.0 * rows * columns + 20.0 * width * (rows + columns)));
      return true;
    }

    private void multiply(double[] matrix, double[][] start) {
      for (int i = 0; i < rows; i++) {
        System.arraycopy(matrix, i * columns, line, 0, columns);
        for (int k = 0; k < width; k++) {
          down[k][i] = Lines.dot(line, start[k], 0);
        }
      }
    }

    private void multiplyTransposed(double[] matrix, double[][] basis) {
      for (double[] sum : across) {
        Arrays.fill(sum, 0);
      }
      for (int i = 0; i < rows; i++) {
        System.arraycopy(matrix, i * columns, line, 0, columns);
        for (int k = 0; k < width; k++) {
          Lines.add(basis[k][i], line, across[k], 0);
        }
      }
    }
  }
}
