package org.simplebilevel.operators.internal.factor;

import org.simplebilevel.spi.Vectors;

/** The columns that a QR factorization may still take as pivots, and what remains of each. */
final class Candidates {
  /** A norm that has been downdated to this share has lost half of its digits. */
  private static final double RECOMPUTE_BELOW = 1e-4;

  /** A column with fewer entries is preferred to one that is up to this many times as large. */
  private static final double WORTH_OF_SPARSITY = 4;

  private final Reflections matrix;
  private final Candidate[] all;
  private final double tolerance;
  private int count;
  private double bestShare;
  private double largestNorm;
  private int withBestShare;
  private int withLargestNorm;

  /** Whether a survey could find anything new. In a sparse matrix most steps change few columns. */
  private boolean stale = true;

  private static final class Candidate {
    final int column;
    final double norm;
    final int entries;
    double remaining;
    double share = 1;
    double lastComputed;

    Candidate(int column, double norm, int entries) {
      this.column = column;
      this.norm = norm;
      this.entries = entries;
      remaining = norm;
      lastComputed = norm;
    }
  }

  /**
   * Takes all columns.
   *
   * @param tolerance the share of its norm at which a column counts as dependent
   */
  Candidates(Reflections matrix, double[] norms, int[] entries, double tolerance) {
    this.matrix = matrix;
    this.tolerance = tolerance;
    count = norms.length;
    all = new Candidate[count];
    for (int j = 0; j < count; j++) {
      all[j] = new Candidate(j, norms[j], entries[j]);
    }
  }

  /** Drops the dependent columns, and returns whether any other is left. */
  boolean survey() {
    if (!stale) {
      return count > 0;
    }
    double share = 0;
    double norm = 0;
    int ofShare = -1;
    int ofNorm = -1;
    for (int p = count - 1; p >= 0; p--) {
      Candidate own = all[p];
      if (own.remaining > tolerance * own.norm) {
        if (own.share > share) {
          share = own.share;
          ofShare = own.column;
        }
        if (own.norm > norm) {
          norm = own.norm;
          ofNorm = own.column;
        }
      } else {
        drop(p);
      }
    }
    bestShare = share;
    largestNorm = norm;
    withBestShare = ofShare;
    withLargestNorm = ofNorm;
    stale = false;
    return count > 0;
  }

  /** Returns the largest norm that a surviving column had at first. */
  double largestNorm() {
    return largestNorm;
  }

  /** Returns the position of the next pivot. */
  int choose(PivotedQr.Pivoting pivoting, boolean sparse) {
    double leastShare = pivoting == PivotedQr.Pivoting.BY_SHARE ? bestShare / 2 : 0;
    int best = -1;
    double largest = 0;
    for (int p = 0; p < count; p++) {
      Candidate own = all[p];
      if (own.remaining >= largest
          && own.share >= leastShare
          && (own.remaining > largest || own.column < all[best].column)) {
        best = p;
        largest = own.remaining;
      }
    }
    return sparse ? sparsest(best, leastShare, largest / WORTH_OF_SPARSITY) : best;
  }

  private int sparsest(int largest, double leastShare, double leastSize) {
    int best = largest;
    for (int p = 0; p < count; p++) {
      Candidate own = all[p];
      if (own.entries < all[best].entries
          && own.share >= leastShare
          && own.remaining >= leastSize) {
        best = p;
      }
    }
    return best;
  }

  /** Drops the column at a position, and returns its original index. */
  int drop(int position) {
    int column = all[position].column;
    stale |= column == withBestShare || column == withLargestNorm;
    matrix.drop(position);
    all[position] = all[--count];
    return column;
  }

  /**
   * Copies row k of R, which is given by position, into its columns, and takes it off the norms.
   */
  void takeRow(double[] row, int k, double[][] columns) {
    for (int p = 0; p < count; p++) {
      if (row[p] != 0) {
        Candidate own = all[p];
        columns[own.column][k] = row[p];
        double part = row[p] / own.remaining;
        own.remaining *= Math.sqrt(Math.max(0, 1 - part * part));
        if (own.remaining <= RECOMPUTE_BELOW * own.lastComputed) {
          own.remaining = Vectors.norm(matrix.column(p).values);
          own.lastComputed = own.remaining;
        }
        own.share = own.remaining / own.norm;
        stale |=
            own.column == withBestShare
                || own.share > bestShare
                || !(own.remaining > tolerance * own.norm);
      }
    }
  }
}
