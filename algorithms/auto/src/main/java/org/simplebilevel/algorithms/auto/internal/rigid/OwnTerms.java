package org.simplebilevel.algorithms.auto.internal.rigid;

import java.util.Arrays;
import org.simplebilevel.algorithms.auto.internal.model.Block;
import org.simplebilevel.algorithms.auto.internal.model.Placed;
import org.simplebilevel.algorithms.auto.internal.model.Program;

/**
 * The blocks of a level whose terms act on the variables themselves, no two on the same one. Their
 * proxes and faces can be applied to the point, and need no equation.
 */
public final class OwnTerms {
  private final Program level;
  private final boolean[] own;
  private final double[] scales;

  /** Prefers the later blocks, which hold the level's objective. */
  public OwnTerms(Program level) {
    this.level = level;
    own = new boolean[level.rows()];
    scales = level.columnScales().clone();
    boolean[] taken = new boolean[level.variables()];
    int end = level.rows();
    for (int b = level.parts().size() - 1; b >= 0; b--) {
      Block block = level.parts().get(b);
      int first = end - block.rows();
      boolean[] more = taken.clone();
      if (takes(first, end, more) && hasEvenCells(block, first)) {
        taken = more;
        Arrays.fill(own, first, end, true);
        for (Placed cell : block.cells) {
          shareAScale(first + cell.start(), first + cell.end());
        }
      }
      end = first;
    }
  }

  public boolean contains(int row) {
    return own[row];
  }

  /** Returns the level's column scales, made equal within each of these cells. */
  public double[] columnScales() {
    return scales;
  }

  /** Returns the value of its variable at which a row has an argument. */
  public double variableAt(int row, double argument) {
    return (argument - level.offsets()[row]) / level.soleEntry(row);
  }

  private boolean takes(int first, int end, boolean[] taken) {
    for (int r = first; r < end; r++) {
      int j = level.soleColumn(r);
      if (j < 0 || taken[j]) {
        return false;
      }
      taken[j] = true;
    }
    return true;
  }

  private boolean hasEvenCells(Block block, int first) {
    for (Placed cell : block.cells) {
      double entry = Math.abs(level.soleEntry(first + cell.start()));
      for (int r = first + cell.start(); r < first + cell.end(); r++) {
        if (Math.abs(level.soleEntry(r)) != entry) {
          return false;
        }
      }
    }
    return true;
  }

  private void shareAScale(int first, int end) {
    long exponents = 0;
    for (int r = first; r < end; r++) {
      exponents += Math.getExponent(scales[level.soleColumn(r)]);
    }
    double scale = Math.scalb(1.0, (int) Math.round((double) exponents / (end - first)));
    for (int r = first; r < end; r++) {
      scales[level.soleColumn(r)] = scale;
    }
  }
}
