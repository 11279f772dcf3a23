package org.simplebilevel.operators.oracle;

/**
 * Finds the least m of at least 0 at which a falling function, the excess of a constraint, is 0.
 */
final class Multiplier {
  private static final int MOST_TRIALS = 200;
  private static final double GROWTH = 4;

  /** Moves the caller's point to where a multiplier puts it, and returns the excess there. */
  interface Excess {
    double moveTo(double multiplier);
  }

  private Multiplier() {}

  /**
   * Returns m, at which the excess was last evaluated: {@code most} if it is still above 0 there.
   *
   * @param atZero the excess at 0, above the noise
   * @param guess above 0
   * @param noise an excess of this size counts as 0
   */
  static double find(Excess excess, double atZero, double guess, double most, double noise) {
    double low = 0;
    double atLow = atZero;
    double high = Math.min(guess, most);
    double atHigh = excess.moveTo(high);
    for (int trial = 0; atHigh > noise && high < most && trial < MOST_TRIALS; trial++) {
      low = high;
      atLow = atHigh;
      high = Math.min(GROWTH * high, most);
      atHigh = excess.moveTo(high);
    }
    return atHigh < -noise ? between(excess, low, atLow, high, atHigh, noise) : high;
  }

  /** False position, which is exact on a linear piece, with the Illinois rule against stalling. */
  private static double between(
      Excess excess, double from, double atFrom, double to, double atTo, double noise) {
    double low = from;
    double atLow = atFrom;
    double high = to;
    double atHigh = atTo;
    int lastMoved = 0;
    for (int trial = 0; trial < MOST_TRIALS && high - low > 2 * Math.ulp(high); trial++) {
      double m = low + (high - low) * (atLow / (atLow - atHigh));
      m = m > low && m < high && trial % 8 != 7 ? m : low + (high - low) / 2;
      double at = excess.moveTo(m);
      if (Math.abs(at) <= noise) {
        return m;
      } else if (at < 0) {
        high = m;
        atHigh = at;
        atLow /= lastMoved > 0 ? 2 : 1;
        lastMoved = 1;
      } else {
        low = m;
        atLow = at;
        atHigh /= lastMoved < 0 ? 2 : 1;
        lastMoved = -1;
      }
    }
    // The caller keeps the point of the last trial, which must lie on the side that holds.
    excess.moveTo(high);
    return high;
  }
}
