package org.simplebilevel.spark;

/** A number and a vector, each summed over rows. */
final class Sum implements Partial<Sum> {
  private static final long serialVersionUID = 1L;

  private final long rows;
  private final double value;
  private final double[] vector;

  Sum(long rows, double value, double[] vector) {
    this.rows = rows;
    this.value = value;
    this.vector = vector;
  }

  @Override
  public Sum plus(Sum next) {
    for (int j = 0; j < vector.length; j++) {
      vector[j] += next.vector[j];
    }
    return new Sum(rows + next.rows, value + next.value, vector);
  }

  @Override
  public long rows() {
    return rows;
  }

  double value() {
    return value;
  }

  void copyVector(double[] result) {
    System.arraycopy(vector, 0, result, 0, vector.length);
  }
}
