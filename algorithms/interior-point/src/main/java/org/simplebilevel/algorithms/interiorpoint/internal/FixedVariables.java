package org.simplebilevel.algorithms.interiorpoint.internal;

import java.util.BitSet;
import org.simplebilevel.algorithms.auto.route.Level;
import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.factor.Row;
import org.simplebilevel.spi.term.PiecewiseCurve;

/**
 * The variables that a row of their own holds at one value, as most are on the optimal face of a
 * linear program. The steps leave them out, and polishing finds the slopes of their rows.
 */
final class FixedVariables {
  /** The number of the other variables. */
  final int free;

  /** Equilibrated, and 0 for a variable that no row holds. */
  private final double[] values;

  /** For each variable its place among the free ones, or -1. */
  private final int[] places;

  /** Takes the level's equilibrated rows. */
  FixedVariables(Level level, Row[] rows) {
    values = new double[level.variables()];
    BitSet fixed = new BitSet();
    for (int r = 0; r < rows.length && level.cells().isEmpty(); r++) {
      if (rows[r].size() == 1
          && level.curve(r).orElse(null) instanceof PiecewiseCurve curve
          && curve.pieces() == 0) {
        fixed.set(rows[r].columns[0]);
        values[rows[r].columns[0]] =
            (curve.end(0) - level.offsets()[r]) * level.rowScales()[r] / rows[r].values[0];
      }
    }
    // A factorization needs a variable.
    if (fixed.cardinality() == values.length) {
      fixed.clear();
    }
    places = new int[values.length];
    int next = 0;
    for (int j = 0; j < places.length; j++) {
      places[j] = fixed.get(j) ? -1 : next++;
    }
    free = next;
  }

  /** Returns a row over the free variables. */
  Row rest(Row row) {
    return free == places.length ? row : row.restricted(1, places);
  }

  /** Returns what the fixed variables add to a row. */
  double share(Row row) {
    return free == places.length ? 0 : row.dot(values);
  }

  /** Returns all variables, given a multiple of the free ones. */
  double[] with(double[] x, double unit) {
    return Doubles.of(places.length, j -> places[j] < 0 ? values[j] : unit * x[places[j]]);
  }
}
