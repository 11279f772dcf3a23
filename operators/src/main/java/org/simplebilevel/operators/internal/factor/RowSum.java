package org.simplebilevel.operators.internal.factor;

/** Adds multiples of rows to a vector. Full rows of one length go four at a time. */
public final class RowSum {
  private final double[] sum;
  private final double[][] waiting = new double[4][];
  private final double[] factors = new double[4];
  private int count;

  /** Adds to this array, which is whole only after {@link #finish}. */
  public RowSum(double[] sum) {
    this.sum = sum;
  }

  public void add(double factor, Row row) {
    if (factor == 0 || !row.isLeading()) {
      row.addTo(factor, sum);
      return;
    }
    if (count == waiting.length || (count > 0 && row.size() != waiting[0].length)) {
      finish();
    }
    waiting[count] = row.values;
    factors[count++] = factor;
  }

  /** Returns the sum. */
  public double[] finish() {
    if (count > 0) {
      Combinations.add(waiting, factors, 0, count, sum, 0, waiting[0].length);
      count = 0;
    }
    return sum;
  }
}
