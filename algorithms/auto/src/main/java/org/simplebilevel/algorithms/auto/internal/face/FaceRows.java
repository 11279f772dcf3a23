package org.simplebilevel.algorithms.auto.internal.face;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.simplebilevel.algorithms.auto.internal.model.Program;

/** What the rows do on a face, in the directions of their cells. */
final class FaceRows {
  final Program program;
  final double[] compliances;

  /** The rows that are not flat. */
  final int[] binding;

  /** The relative error of the entries. */
  final double error;

  /** The natural ratio of arguments to slopes, in the equilibrated rows. */
  final double step;

  FaceRows(Program program, double[] compliances, BitSet binding, double error, double step) {
    this.program = program;
    this.compliances = compliances;
    this.binding = binding.stream().toArray();
    this.error = error;
    this.step = step;
  }

  /** Returns the binding rows that meet a condition. */
  int[] where(IntPredicate wanted) {
    int[] found = new int[binding.length];
    int count = 0;
    for (int row : binding) {
      if (wanted.test(row)) {
        found[count++] = row;
      }
    }
    return Arrays.copyOf(found, count);
  }

  boolean isPinned(int row) {
    return compliances[row] == 0;
  }
}
