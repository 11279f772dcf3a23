package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Operators;
import org.simplebilevel.spi.SparseMatrix;

/**
 * The sets of variables that held differences make equal, as in the blocks of a total variation.
 */
final class Ties {
  private final int[] leaders;

  /** For the leader of a set that is free, the squared length of its direction; else 0. */
  private final double[] squares;

  private final double[] inverseScales;
  private final double[] sums;
  private final BitSet rows = new BitSet();

  /** Takes the column scales, of which those of fixed variables are 0. */
  Ties(HeldRows held, double[] arguments, double[] freeScales) {
    int count = freeScales.length;
    leaders = IntStream.range(0, count).toArray();
    int first = 0;
    for (Block block : held.level.parts()) {
      if (Operators.entries(block.map) <= 2.0 * block.rows()
          && Operators.stored(block.map).orElse(null) instanceof SparseMatrix matrix) {
        for (int i = 0; i < block.rows(); i++) {
          if (held.held[first + i] && arguments[first + i] == block.offsets[i]) {
            rows.set(first + i, joins(matrix, i, freeScales));
          }
        }
      }
      first += block.rows();
    }
    squares = new double[count];
    inverseScales = new double[count];
    sums = new double[count];
    for (int j = 0; j < count; j++) {
      leaders[j] = leaderOf(j);
      inverseScales[j] = freeScales[leaders[j]] == 0 ? 0 : 1 / freeScales[j];
      squares[leaders[j]] += inverseScales[j] * inverseScales[j];
    }
  }

  /** A fixed variable leads its set. Two sets that are both fixed stay apart. */
  private boolean joins(SparseMatrix matrix, int row, double[] freeScales) {
    int at = matrix.rowStarts()[row];
    double[] values = matrix.values();
    if (matrix.rowStarts()[row + 1] != at + 2 || values[at] == 0 || values[at] != -values[at + 1]) {
      return false;
    }
    int one = leaderOf(matrix.columnIndices()[at]);
    int other = leaderOf(matrix.columnIndices()[at + 1]);
    if (freeScales[other] > 0) {
      leaders[other] = one;
    } else if (freeScales[one] > 0) {
      leaders[one] = other;
    }
    return leaderOf(one) == leaderOf(other);
  }

  private int leaderOf(int variable) {
    int j = variable;
    while (leaders[j] != j) {
      leaders[j] = leaders[leaders[j]];
      j = leaders[j];
    }
    return j;
  }

  /** Returns the rows that hold wherever the sets are equal. */
  BitSet rows() {
    return rows;
  }

  /** Gives the variables of each set one value. */
  void level(double[] x) {
    Arrays.fill(sums, 0);
    for (int j = 0; j < x.length; j++) {
      sums[leaders[j]] += (x[j] - x[leaders[j]]) * inverseScales[j] * inverseScales[j];
    }
    for (int j = 0; j < x.length; j++) {
      sums[j] = x[j] + (squares[j] > 0 ? sums[j] / squares[j] : 0);
    }
    for (int j = 0; j < x.length; j++) {
      x[j] = sums[leaders[j]];
    }
  }

  /** Overwrites a vector over the equilibrated columns with its part that keeps the sets equal. */
  void keepEqual(double[] v) {
    Arrays.fill(sums, 0);
    for (int j = 0; j < v.length; j++) {
      sums[leaders[j]] += v[j] * inverseScales[j];
    }
    for (int j = 0; j < v.length; j++) {
      v[j] = inverseScales[j] == 0 ? 0 : sums[leaders[j]] / squares[leaders[j]] * inverseScales[j];
    }
  }
}
