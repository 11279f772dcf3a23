package org.simplebilevel.operators.linear;

import java.util.Optional;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;

/** Makes and measures linear operators. */
public final class LinearOperators {
  private LinearOperators() {}

  /** Returns an operator that shares the matrix's storage and may use every core. */
  public static LinearOperator of(Matrix matrix) {
    return new MatrixOperator(matrix, Runtime.getRuntime().availableProcessors());
  }

  /** Returns an operator for a copy of the given rows. */
  public static LinearOperator of(double[][] rows) {
    return of(DenseMatrix.of(rows));
  }

  /**
   * Returns the norm that the operator declares, or else its largest singular value to a relative
   * 1e-7. A stored operator computes it only once.
   */
  public static double norm(LinearOperator operator) {
    return operator.norm().orElseGet(() -> Lanczos.norm(operator));
  }

  /**
   * Returns {@code ‖Ax - b‖²/2} in a form that needs no pass over A, if there is one that agrees to
   * rounding: A is tall, thin and well conditioned, or its numerical rank is tiny. The search costs
   * about as much as the norm. The function is thread-safe and declares no Lipschitz constant.
   */
  public static Optional<SmoothFunction> compactLeastSquares(Observations data) {
    return data.operator() instanceof MatrixOperator stored
        ? stored.compactLeastSquares(data.targets())
        : Optional.empty();
  }
}
