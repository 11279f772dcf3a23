package org.simplebilevel.testkit;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.ClippedSquares;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.Quadratic;
import org.simplebilevel.spi.ability.RowLoss;

/** The kit's own {@code ‖Ax - b‖²/2}. */
final class SquaredResidual implements SmoothFunction, Quadratic, LossOfProduct {
  private final LinearOperator a;
  private final double[] b;
  private final double strongConvexity;

  SquaredResidual(Observations data, double strongConvexity) {
    this.a = data.operator();
    this.b = data.targets();
    this.strongConvexity = strongConvexity;
  }

  /** Returns {@code ‖x - center‖²/2}. */
  static SmoothFunction distanceTo(double[] center) {
    int size = center.length;
    int[] counting = IntStream.rangeClosed(0, size).toArray();
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    Matrix identity = new SparseMatrix(size, size, counting, Arrays.copyOf(counting, size), ones);
    return new SquaredResidual(new Observations(new SmallOperator(identity), center), 1);
  }

  @Override
  public double value(double[] x) {
    double[] residual = residual(x);
    return Vectors.dot(residual, residual) / 2;
  }

  @Override
  public double gradient(double[] x, double[] result) {
    SmallOperator.requireDistinct(x, result);
    double[] residual = residual(x);
    a.applyTransposed(residual, result);
    return Vectors.dot(residual, residual) / 2;
  }

  @Override
  public OptionalDouble lipschitz() {
    return OptionalDouble.of(Math.pow(a.norm().orElseThrow(), 2));
  }

  @Override
  public double strongConvexity() {
    return strongConvexity;
  }

  @Override
  public void hessianTimes(double[] v, double[] result) {
    SmallOperator.requireDistinct(v, result);
    a.applyTransposed(Algebra.apply(a, v), result);
  }

  @Override
  public LinearOperator operator() {
    return a;
  }

  @Override
  public RowLoss rowLoss() {
    return new ClippedSquares() {
      @Override
      public double target(int row) {
        return b[row];
      }

      @Override
      public boolean isStrictlyConvex() {
        return true;
      }
    };
  }

  private double[] residual(double[] x) {
    return Algebra.minus(Algebra.apply(a, x), b);
  }
}
