package org.simplebilevel.operators.linear;

import org.simplebilevel.operators.linear.internal.Loops;
import org.simplebilevel.operators.linear.internal.Processor;
import org.simplebilevel.operators.linear.internal.WarmUp;

/** How many rows of a dense matrix are multiplied together, with the loops that do it. */
enum GroupHeight {
  FOUR(4),
  EIGHT(8);

  private final int rows;

  GroupHeight(int rows) {
    this.rows = rows;
  }

  /**
   * More rows share the loads of x, but a gradient reads each row twice. So rows go in fours where
   * that keeps them in the first cache and eight would not. Two lanes are too few for four rows to
   * keep the processor busy.
   */
  static GroupHeight forColumns(int columns) {
    return Processor.LANES > 2 && columns >= 384 && columns <= 1280 ? FOUR : EIGHT;
  }

  int rows() {
    return rows;
  }

  Loops loopsFor(long multiplyAdds) {
    return (this == FOUR ? WarmUp.FOUR_ROWS : WarmUp.EIGHT_ROWS).loopsFor(multiplyAdds);
  }

  void dot(Loops loops, double[] a, int at, int stride, double[] x, int from, int to, int sumsAt) {
    if (this == FOUR) {
      loops.dotFour(a, at, stride, x, from, to, sumsAt);
    } else {
      loops.dotEight(a, at, stride, x, from, to, sumsAt);
    }
  }

  void add(
      Loops loops, double[] a, int at, int stride, double[] y, int from, int to, int weightsAt) {
    if (this == FOUR) {
      loops.addFour(a, at, stride, y, from, to, weightsAt);
    } else {
      loops.addEight(a, at, stride, y, from, to, weightsAt);
    }
  }
}
