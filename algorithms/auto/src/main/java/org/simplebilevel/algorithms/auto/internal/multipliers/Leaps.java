package org.simplebilevel.algorithms.auto.internal.multipliers;

import org.simplebilevel.operators.internal.Doubles;
import org.simplebilevel.operators.internal.Extrapolation;

/**
 * Where each step of a point and its multipliers begins: at Anderson's extrapolation of the steps
 * before. Both are measured in units in which a step is about equally stiff in every entry.
 */
final class Leaps {
  /** A longer memory saves few passes more, and costs more in each. */
  private static final int MEMORY = 2;

  final double[] point;
  final double[] shifts;
  private final Extrapolation extrapolation;
  private final double[] units;
  private final double[] both;
  private final double[] step;

  /** Begins at a point without multipliers, and takes the stiffness of each entry and each row. */
  Leaps(double[] start, double[] ofPoint, double[] ofRows) {
    int n = start.length;
    point = start.clone();
    shifts = new double[ofRows.length];
    units = Doubles.of(n + shifts.length, k -> Math.sqrt(k < n ? ofPoint[k] : ofRows[k - n]));
    extrapolation = new Extrapolation(units.length, MEMORY);
    both = new double[units.length];
    step = new double[units.length];
  }

  /** Takes the end of a step, and finds the beginning of the next. */
  void after(double[] nextPoint, double[] nextShifts) {
    join(point, shifts, both);
    join(nextPoint, nextShifts, step);
    for (int k = 0; k < units.length; k++) {
      step[k] = (step[k] - both[k]) * units[k];
      both[k] *= units[k];
    }
    if (extrapolation.next(both, step, both)) {
      for (int k = 0; k < units.length; k++) {
        both[k] /= units[k];
      }
    } else {
      join(nextPoint, nextShifts, both);
    }
    split();
  }

  /** Begins anew, as after a change of the steps. */
  void restart(double[] nextPoint, double[] nextShifts) {
    extrapolation.forget();
    join(nextPoint, nextShifts, both);
    split();
  }

  private static void join(double[] first, double[] second, double[] result) {
    System.arraycopy(first, 0, result, 0, first.length);
    System.arraycopy(second, 0, result, first.length, second.length);
  }

  private void split() {
    System.arraycopy(both, 0, point, 0, point.length);
    System.arraycopy(both, point.length, shifts, 0, shifts.length);
  }
}
