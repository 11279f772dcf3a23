package org.simplebilevel.operators.rule;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.ability.StoredOperator;

/** A positive multiple of an operator. Its entries are copied only if they are asked for. */
final class ScaledOperator extends Rule implements LinearOperator {
  private final LinearOperator operator;
  private final double factor;
  private @Nullable Matrix entries;

  ScaledOperator(LinearOperator operator, double factor) {
    this.operator = operator;
    this.factor = factor;
    derive(StoredOperator.class, operator, stored -> () -> scaledEntries(stored));
  }

  @Override
  public int rows() {
    return operator.rows();
  }

  @Override
  public int columns() {
    return operator.columns();
  }

  @Override
  public void apply(double[] x, double[] result) {
    operator.apply(x, result);
    multiply(factor, result);
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    operator.applyTransposed(y, result);
    multiply(factor, result);
  }

  @Override
  public OptionalDouble norm() {
    return times(factor, operator.norm());
  }

  private synchronized Matrix scaledEntries(StoredOperator stored) {
    if (entries == null) {
      Matrix original = stored.matrix();
      double[] values = original.values().clone();
      multiply(factor, values);
      entries =
          original instanceof SparseMatrix sparse
              ? new SparseMatrix(
                  rows(), columns(), sparse.rowStarts(), sparse.columnIndices(), values)
              : new DenseMatrix(rows(), columns(), values);
    }
    return entries;
  }
}
