package org.simplebilevel.operators.prox;

/** The level above which the entries of a vector hold a given total. */
final class WaterLevel {
  private WaterLevel() {}

  /**
   * Replaces each entry by its excess over the level, or 0, so that they sum to the total. Entries
   * are measured from the largest, so that a small total is not lost beside large entries.
   *
   * @param work as long as the entries
   * @return the level
   */
  static double keepExcess(double[] entries, double total, double[] work) {
    double top = Double.NEGATIVE_INFINITY;
    for (double entry : entries) {
      top = Math.max(top, entry);
    }
    for (int i = 0; i < entries.length; i++) {
      entries[i] -= top;
      work[i] = entries[i];
    }
    double level = level(work, total);
    double sum = 0;
    for (int i = 0; i < entries.length; i++) {
      entries[i] = Math.max(0, entries[i] - level);
      sum += entries[i];
    }
    if (sum > 0) {
      for (int i = 0; i < entries.length; i++) {
        entries[i] *= total / sum;
      }
    }
    return top + level;
  }

  /** Michelot's method: drop the entries below the level, recompute it, and repeat. */
  private static double level(double[] candidates, double total) {
    double level = -total;
    int count = candidates.length;
    for (boolean first = true; ; first = false) {
      int kept = 0;
      double sum = 0;
      for (int i = 0; i < count; i++) {
        if (candidates[i] >= level) {
          sum += candidates[i];
          candidates[kept++] = candidates[i];
        }
      }
      if (kept == 0 || (kept == count && !first)) {
        return level;
      }
      count = kept;
      level = (sum - total) / kept;
    }
  }
}
