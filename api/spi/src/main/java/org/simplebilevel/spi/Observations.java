package org.simplebilevel.spi;

/** The data of a fit: A and b. A loss has it injected. */
public final class Observations {
  private final LinearOperator operator;
  private final double[] targets;

  /**
   * Pairs A with a copy of b.
   *
   * @throws InputException if the sizes differ or b is not finite
   */
  public Observations(LinearOperator operator, double[] targets) {
    if (operator.rows() != targets.length) {
      throw new InputException(
          "the matrix has "
              + operator.rows()
              + " rows, but the right-hand side has "
              + targets.length
              + " entries; give one entry for each row"
              + (operator.columns() == targets.length ? ", or transpose the matrix" : ""));
    }
    if (!Vectors.isFinite(targets)) {
      throw new InputException("the right-hand side must hold only finite numbers");
    }
    this.operator = operator;
    this.targets = targets.clone();
  }

  /** Returns A. */
  public LinearOperator operator() {
    return operator;
  }

  /** Returns a copy of b. */
  public double[] targets() {
    return targets.clone();
  }
}
