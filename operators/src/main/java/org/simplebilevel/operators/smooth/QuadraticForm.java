package org.simplebilevel.operators.smooth;

import jakarta.inject.Inject;
import java.util.OptionalDouble;
import org.simplebilevel.operators.internal.Entries;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.operators.internal.Scratch;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.Quadratic;

/** {@code x'Qx/2}, for a symmetric positive semidefinite Q. */
@Component(
    name = "quadratic",
    summary = "x'Qx/2",
    details =
        "Q must be symmetric and positive semidefinite. Its strong convexity is a proven lower"
            + " bound on the least eigenvalue, which may be 0 for a Q too large to factorize.",
    examples = "quadratic(matrix=diagonal(entries=2))")
public final class QuadraticForm implements SmoothFunction, Quadratic {
  private final LinearOperator operator;
  private final double norm;
  private final double strongConvexity;
  private final Scratch products = new Scratch();

  /**
   * Checks Q and bounds its eigenvalues.
   *
   * @throws InputException if Q has the wrong shape, is not symmetric, or is not semidefinite
   */
  @Inject
  public QuadraticForm(
      @Param(
              name = "matrix",
              doc = "Q: a file or an operator, with a row and a column for each unknown")
          LinearOperator matrix,
      Dimension dimension,
      Kernels kernels) {
    Matrix symmetric =
        SymmetricPart.of(Entries.of(Parameters.requireColumns("matrix", matrix, dimension)));
    operator = kernels.operator(symmetric);
    norm = LinearOperators.norm(operator);
    strongConvexity = Math.min(norm, new LeastEigenvalue(symmetric, operator, norm).lowerBound());
  }

  @Override
  public double value(double[] x) {
    return gradient(x, products.get(x.length));
  }

  @Override
  public double gradient(double[] x, double[] result) {
    operator.apply(x, result);
    return Vectors.dot(x, result) / 2;
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    operator.apply(v, result);
  }

  @Override
  public OptionalDouble lipschitz() {
    return OptionalDouble.of(norm);
  }

  @Override
  public double strongConvexity() {
    return strongConvexity;
  }
}
