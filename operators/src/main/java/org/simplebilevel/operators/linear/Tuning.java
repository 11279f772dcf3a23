package org.simplebilevel.operators.linear;

import org.simplebilevel.operators.linear.internal.Loops;

/**
 * The choices that set the speed of a sweep over dense rows. None of them changes a bit of the
 * result, so they may depend on timing, and a wrong one only costs time.
 */
interface Tuning {
  /** Prepares for a sweep with this many multiply-adds. It may overwrite the workspace. */
  void update(double[] matrix, double[] work, long multiplyAdds);

  Loops loops();

  /** Returns the first index of the matrix at which a cache line is taken to begin. */
  int matrixLine();

  /** The same for the workspace. */
  int workLine();
}
