package org.simplebilevel.operators.internal.svd;

import org.simplebilevel.operators.internal.Doubles;

/**
 * An upper bidiagonal matrix between two bases. Golub and Kahan's shifted QR steps rotate all three
 * until only the diagonal is left. The bases may be empty.
 */
final class Bidiagonal {
  /** Beside a largest entry of about 1. Fourth powers of larger entries do not underflow. */
  private static final double NOTHING = 1e-70;

  private static final int MOST_STEPS_FOR_A_VALUE = 100;

  final double[] diagonal;
  final double[] beside;
  private final double[][] left;
  private final double[][] right;
  private double cosine;
  private double sine;

  Bidiagonal(int size, double[][] left, double[][] right) {
    diagonal = new double[size];
    beside = new double[size];
    this.left = left;
    this.right = right;
  }

  /** Leaves the singular values, falling, and returns whether the steps have converged. */
  boolean diagonalize() {
    int last = diagonal.length - 1;
    for (long steps = (long) MOST_STEPS_FOR_A_VALUE * diagonal.length; last > 0; steps--) {
      int first = last;
      while (first > 0 && !isSplitAfter(first - 1)) {
        first--;
      }
      if (steps == 0) {
        return false;
      } else if (first == last) {
        last--;
      } else if (!splitsAtAZero(first, last)) {
        step(first, last);
      }
    }
    sort();
    return true;
  }

  private boolean isSplitAfter(int i) {
    if (isNegligible(beside[i], Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]))) {
      beside[i] = 0;
    }
    return beside[i] == 0;
  }

  private static boolean isNegligible(double entry, double neighbours) {
    return Math.abs(entry) <= NOTHING + Doubles.EPSILON / 2 * neighbours;
  }

  /** A zero on the diagonal would stop the shifts, so its neighbour is rotated away. */
  private boolean splitsAtAZero(int first, int last) {
    for (int i = last; i >= first; i--) {
      double before = i > first ? Math.abs(beside[i - 1]) : 0;
      if (isNegligible(diagonal[i], before + (i < last ? Math.abs(beside[i]) : 0))) {
        diagonal[i] = 0;
        if (i < last) {
          clearRow(i, last);
        } else {
          clearColumn(first, last);
        }
        return true;
      }
    }
    return false;
  }

  private void clearRow(int row, int last) {
    double bulge = beside[row];
    beside[row] = 0;
    for (int j = row + 1; j <= last; j++) {
      diagonal[j] = rotate(diagonal[j], bulge, left, j, row);
      bulge = -sine * beside[j];
      beside[j] *= cosine;
    }
  }

  private void clearColumn(int first, int last) {
    double bulge = beside[last - 1];
    beside[last - 1] = 0;
    for (int j = last - 1; j >= first; j--) {
      diagonal[j] = rotate(diagonal[j], bulge, right, j, last);
      if (j > first) {
        bulge = -sine * beside[j - 1];
        beside[j - 1] *= cosine;
      }
    }
  }

  private void step(int first, int last) {
    double corner = diagonal[last];
    double above = diagonal[last - 1];
    double half = ((above + corner) * (above - corner) + beside[last - 1] * beside[last - 1]) / 2;
    double coupling = corner * beside[last - 1] * (corner * beside[last - 1]);
    double shift = coupling / (half + Math.copySign(Math.sqrt(half * half + coupling), half));
    double lead = (diagonal[first] + corner) * (diagonal[first] - corner) + shift;
    double bulge = diagonal[first] * beside[first];
    for (int j = first; j < last; j++) {
      double length = rotate(lead, bulge, right, j, j + 1);
      if (j > first) {
        beside[j - 1] = length;
      }
      lead = cosine * diagonal[j] + sine * beside[j];
      beside[j] = cosine * beside[j] - sine * diagonal[j];
      bulge = sine * diagonal[j + 1];
      diagonal[j + 1] *= cosine;
      diagonal[j] = rotate(lead, bulge, left, j, j + 1);
      lead = cosine * beside[j] + sine * diagonal[j + 1];
      diagonal[j + 1] = cosine * diagonal[j + 1] - sine * beside[j];
      bulge = sine * beside[j + 1];
      beside[j + 1] *= cosine;
    }
    beside[last - 1] = lead;
  }

  /** Turns two vectors of a basis as (a, b) is turned to its first axis, and returns its length. */
  private double rotate(double a, double b, double[][] basis, int one, int other) {
    double squares = a * a + b * b;
    double length = squares > 1e-280 ? Math.sqrt(squares) : Math.hypot(a, b);
    boolean turns = length >= Double.MIN_NORMAL;
    cosine = turns ? a / length : 1;
    sine = turns ? b / length : 0;
    if (basis.length > 0) {
      Lines.rotate(cosine, sine, basis[one], basis[other]);
    }
    return length;
  }

  private void sort() {
    for (int i = 0; i < diagonal.length; i++) {
      if (diagonal[i] < 0 && right.length > 0) {
        Lines.scale(-1, right[i]);
      }
      diagonal[i] = Math.abs(diagonal[i]);
    }
    for (int i = 0; i < diagonal.length; i++) {
      int largest = largestFrom(i);
      double value = diagonal[largest];
      diagonal[largest] = diagonal[i];
      diagonal[i] = value;
      swap(left, i, largest);
      swap(right, i, largest);
    }
  }

  private int largestFrom(int first) {
    int largest = first;
    for (int j = first + 1; j < diagonal.length; j++) {
      largest = diagonal[j] > diagonal[largest] ? j : largest;
    }
    return largest;
  }

  private static void swap(double[][] basis, int i, int j) {
    if (basis.length > 0) {
      double[] kept = basis[i];
      basis[i] = basis[j];
      basis[j] = kept;
    }
  }
}
