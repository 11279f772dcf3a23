package org.simplebilevel.algorithms.auto.internal.face;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;

/** The rows and variables of a face, by what they do. */
final class Roles {
  /** For each variable the pinned row with one entry that fixes it, or -1. */
  final int[] fixers;

  final double[] fixerEntries;

  /** The pinned rows that are no fixers, and those of them that reach a free variable. */
  final int[] held;

  final int[] pinned;

  /** The rows with a curvature, and those of them that tie free variables together. */
  final int[] yielding;

  final int[] curved;
  final int[] free;
  final double[] ownCurvature;

  Roles(FaceRows face, Row[] rows) {
    fixers = new int[face.program.variables()];
    ownCurvature = new double[fixers.length];
    fixerEntries = new double[fixers.length];
    Arrays.fill(fixers, -1);
    for (int r : face.binding) {
      if (rows[r].size() == 1) {
        takeSingle(r, rows[r].columns[0], rows[r].values[0], face.compliances[r]);
      }
    }
    held =
        face.where(
            r -> face.isPinned(r) && (rows[r].size() != 1 || fixers[rows[r].columns[0]] != r));
    pinned = IntStream.of(held).filter(r -> reachesFree(rows[r])).toArray();
    yielding = face.where(r -> !face.isPinned(r));
    curved =
        IntStream.of(yielding)
            .filter(r -> rows[r].size() > 1 || face.compliances[r] == Double.POSITIVE_INFINITY)
            .filter(r -> reachesFree(rows[r]))
            .toArray();
    free = Doubles.indices(fixers.length, j -> fixers[j] < 0);
  }

  private void takeSingle(int row, int column, double entry, double compliance) {
    if (compliance != 0) {
      ownCurvature[column] += entry * entry / compliance;
    } else if (fixers[column] < 0) {
      fixers[column] = row;
      fixerEntries[column] = entry;
    }
  }

  private boolean reachesFree(Row row) {
    for (int j : row.columns) {
      if (fixers[j] < 0) {
        return true;
      }
    }
    return false;
  }

  int[] doubtful() {
    return IntStream.of(free).filter(j -> ownCurvature[j] == 0).toArray();
  }
}
