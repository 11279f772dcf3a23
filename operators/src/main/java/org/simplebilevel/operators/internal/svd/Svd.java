package org.simplebilevel.operators.internal.svd;

import java.util.Arrays;
import org.simplebilevel.operators.internal.Doubles;

/**
 * The singular value decomposition, by Householder's reduction to two diagonals and QR steps. Each
 * vector is an array of its own, so that the JVM vectorizes the loops. An instance serves one
 * thread, and allocates nothing after it is made.
 */
public final class Svd {
  /** Beside a largest entry of 1, smaller squares would lose digits. */
  private static final double LEAST_SQUARE = 1e-280;

  /** For the values alone, the reduction ends once the rest is this share of the matrix. */
  private static final double ROUNDING = 8 * Doubles.EPSILON;

  /** So a low rank costs little, which matters from this many values on. */
  private static final int LEAST_STOPPED = 32;

  /** Which singular vectors are wanted. */
  public enum Wanted {
    NONE,
    /** A pair for each value. */
    PAIRS,
    /** Whole bases of both sides. */
    ALL
  }

  private final int rows;
  private final int columns;
  private final boolean wide;

  /** The matrix or its transpose, whichever is wide; then the reflections of the long side. */
  private final double[][] lines;

  private final double[][] shortMirrors;
  private final double[] longFactors;
  private final double[] shortFactors;
  private final double[][] longBasis;
  private final double[][] shortBasis;
  private final double[] sum;
  private final Bidiagonal reduced;
  private double image;

  public Svd(int rows, int columns, Wanted wanted) {
    this.rows = rows;
    this.columns = columns;
    wide = rows <= columns;
    int count = Math.min(rows, columns);
    int length = Math.max(rows, columns);
    lines = new double[count][length];
    shortMirrors = new double[count][count];
    longFactors = new double[count];
    shortFactors = new double[count];
    longBasis =
        new double[wanted == Wanted.ALL ? length : wanted == Wanted.PAIRS ? count : 0][length];
    shortBasis = new double[wanted == Wanted.NONE ? 0 : count][count];
    sum = new double[length];
    reduced = new Bidiagonal(count, longBasis, shortBasis);
  }

  /** Decomposes a matrix that is held row by row, and returns false if it is not finite. */
  public boolean decompose(double[] matrix) {
    for (int i = 0; i < rows; i++) {
      if (wide) {
        System.arraycopy(matrix, i * columns, lines[i], 0, columns);
      } else {
        setColumn(i, matrix);
      }
    }
    return finish();
  }

  /** The same for the rows of a matrix that has no more of them than columns. */
  boolean decompose(double[][] matrix) {
    for (int i = 0; i < rows; i++) {
      System.arraycopy(matrix[i], 0, lines[i], 0, columns);
    }
    return finish();
  }

  /** Returns the singular values, falling. Like the vectors, they last until the next matrix. */
  public double[] values() {
    return reduced.diagonal;
  }

  /** Returns the left singular vectors, in the order of the values. */
  public double[][] left() {
    return wide ? shortBasis : longBasis;
  }

  public double[][] right() {
    return wide ? longBasis : shortBasis;
  }

  private void setColumn(int i, double[] matrix) {
    for (int j = 0; j < columns; j++) {
      lines[j][i] = matrix[i * columns + j];
    }
  }

  private boolean finish() {
    double largest = Double.MIN_NORMAL;
    for (double[] line : lines) {
      largest = Math.max(largest, Doubles.max(line));
    }
    if (!Double.isFinite(largest)) {
      return false;
    }
    int exponent = Math.getExponent(largest);
    for (double[] line : lines) {
      Lines.scale(Math.scalb(1.0, -exponent), line);
    }
    boolean mayStop = longBasis.length == 0 && lines.length >= LEAST_STOPPED;
    double rounding = mayStop ? ROUNDING * Math.sqrt(squaresFrom(0)) : -1;
    for (int i = 0, nextLook = 0; i < lines.length; i++) {
      if (i >= nextLook && mayStop && Math.sqrt(Lines.dot(lines[i], lines[i], i)) <= rounding) {
        if (Math.sqrt(squaresFrom(i)) <= rounding) {
          Arrays.fill(reduced.diagonal, i, lines.length, 0);
          Arrays.fill(reduced.beside, i, lines.length, 0);
          break;
        }
        nextLook = i + 1 + i / 4;
      }
      clearRow(i);
      if (i + 1 < lines.length) {
        clearColumn(i);
      }
    }
    for (int k = 0; k < longBasis.length; k++) {
      gather(k, lines, longFactors, 0, longBasis[k]);
    }
    for (int k = 0; k < shortBasis.length; k++) {
      gather(k, shortMirrors, shortFactors, 1, shortBasis[k]);
    }
    boolean converged = reduced.diagonalize();
    Lines.scale(Math.scalb(1.0, exponent), reduced.diagonal);
    return converged;
  }

  private double squaresFrom(int first) {
    double squares = 0;
    for (int k = first; k < lines.length; k++) {
      squares += Lines.dot(lines[k], lines[k], first);
    }
    return squares;
  }

  private void clearRow(int i) {
    longFactors[i] = mirror(lines[i], i);
    reduced.diagonal[i] = image;
    for (int k = i + 1; k < lines.length; k++) {
      reflect(lines[i], longFactors[i], i, lines[k]);
    }
  }

  private void clearColumn(int i) {
    double[] mirror = shortMirrors[i];
    for (int k = i + 1; k < lines.length; k++) {
      mirror[k] = lines[k][i];
    }
    shortFactors[i] = mirror(mirror, i + 1);
    reduced.beside[i] = image;
    Arrays.fill(sum, 0);
    for (int k = i + 1; k < lines.length; k++) {
      Lines.add(mirror[k], lines[k], sum, i + 1);
    }
    for (int k = i + 1; k < lines.length; k++) {
      Lines.add(-shortFactors[i] * mirror[k], sum, lines[k], i + 1);
    }
  }

  /**
   * Overwrites the end of v with the normal of the reflection that takes it to its first axis.
   * Returns the factor of that reflection, and leaves the coordinate in {@link #image}.
   */
  private double mirror(double[] v, int from) {
    double rest = Lines.dot(v, v, from + 1);
    if (rest < LEAST_SQUARE) {
      image = v[from];
      return 0;
    }
    image = -Math.copySign(Math.sqrt(v[from] * v[from] + rest), v[from]);
    v[from] -= image;
    return -1 / (image * v[from]);
  }

  private static void reflect(double[] mirror, double factor, int from, double[] v) {
    Lines.add(-factor * Lines.dot(mirror, v, from), mirror, v, from);
  }

  private static void gather(int k, double[][] mirrors, double[] factors, int lag, double[] axis) {
    Arrays.fill(axis, 0);
    axis[k] = 1;
    for (int i = Math.min(k - lag, mirrors.length - 1); i >= 0; i--) {
      reflect(mirrors[i], factors[i], i + lag, axis);
    }
  }
}
