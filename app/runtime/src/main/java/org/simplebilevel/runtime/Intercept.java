package org.simplebilevel.runtime;

import java.util.Optional;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.Indicator;
import org.simplebilevel.spi.ability.IterativeProx;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.SumOfTerms;

/** A last column of ones, to which the penalty does not apply. */
final class Intercept {
  static final String NAME = "intercept";

  private Intercept() {}

  static Matrix appendTo(Matrix a) {
    int rows = a.rows();
    int columns = a.columns();
    if (!(a instanceof SparseMatrix sparse)) {
      DenseMatrix wider = DenseMatrix.zeros(rows, columns + 1);
      for (int i = 0; i < rows; i++) {
        System.arraycopy(a.values(), i * columns, wider.values(), i * (columns + 1), columns);
        wider.values()[i * (columns + 1) + columns] = 1;
      }
      return wider;
    }
    int[] starts = new int[rows + 1];
    int[] indices = new int[a.values().length + rows];
    double[] values = new double[indices.length];
    for (int i = 0; i < rows; i++) {
      int from = sparse.rowStarts()[i];
      int count = sparse.rowStarts()[i + 1] - from;
      System.arraycopy(sparse.columnIndices(), from, indices, starts[i], count);
      System.arraycopy(a.values(), from, values, starts[i], count);
      indices[starts[i] + count] = columns;
      values[starts[i] + count] = 1;
      starts[i + 1] = starts[i] + count + 1;
    }
    return new SparseMatrix(rows, columns + 1, starts, indices, values);
  }

  static LinearOperator appendTo(LinearOperator a) {
    return new WithOnes(a);
  }

  /** Applies a penalty to the first {@code features} coordinates only. */
  static ProxOperator exemptFrom(ProxOperator penalty, int features) {
    return new Exempting(penalty, features);
  }

  private static final class WithOnes implements LinearOperator {
    private final LinearOperator features;
    private final Head head;

    WithOnes(LinearOperator features) {
      this.features = features;
      this.head = new Head(features.columns());
    }

    @Override
    public int rows() {
      return features.rows();
    }

    @Override
    public int columns() {
      return features.columns() + 1;
    }

    @Override
    public void apply(double[] x, double[] result) {
      features.apply(head.of(x), result);
      for (int i = 0; i < result.length; i++) {
        result[i] += x[x.length - 1];
      }
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      double[] part = head.get();
      features.applyTransposed(y, part);
      System.arraycopy(part, 0, result, 0, part.length);
      double sum = 0;
      for (double entry : y) {
        sum += entry;
      }
      result[part.length] = sum;
    }
  }

  private static final class Exempting implements ProxOperator {
    private final ProxOperator penalty;
    private final int features;
    private final Head head;

    Exempting(ProxOperator penalty, int features) {
      this.penalty = penalty;
      this.features = features;
      this.head = new Head(features);
    }

    @Override
    public double value(double[] x) {
      return penalty.value(head.of(x));
    }

    @Override
    public void prox(double[] x, double step, double[] result) {
      double[] part = head.of(x);
      penalty.prox(part, step, part);
      System.arraycopy(part, 0, result, 0, features);
      result[features] = x[features];
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
      if (type == SumOfTerms.class) {
        SumOfTerms sum = (x, terms) -> terms.add(penalty, x.range(0, features));
        return Optional.of(type.cast(sum));
      }
      if (type == IterativeProx.class || type == Indicator.class) {
        return penalty.ability(type);
      }
      if (type == Separable.class) {
        return penalty
            .ability(Separable.class)
            .<Separable>map(inner -> (i, x, step) -> i < features ? inner.prox(i, x, step) : x)
            .map(type::cast);
      }
      return type == CoordinatePenalty.class
          ? penalty
              .ability(CoordinatePenalty.class)
              .map(inner -> type.cast(new FreeLast(inner, features)))
          : Optional.empty();
    }
  }

  private record FreeLast(CoordinatePenalty inner, int features) implements CoordinatePenalty {
    @Override
    public double lower(int coordinate) {
      return coordinate < features ? inner.lower(coordinate) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper(int coordinate) {
      return coordinate < features ? inner.upper(coordinate) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double l1(int coordinate) {
      return coordinate < features ? inner.l1(coordinate) : 0;
    }

    @Override
    public double l2(int coordinate) {
      return coordinate < features ? inner.l2(coordinate) : 0;
    }
  }

  /** Each thread's buffer for a vector without its last entry. */
  private static final class Head extends ThreadLocal<double[]> {
    private final int length;

    Head(int length) {
      this.length = length;
    }

    @Override
    protected double[] initialValue() {
      return new double[length];
    }

    double[] of(double[] x) {
      double[] buffer = get();
      System.arraycopy(x, 0, buffer, 0, length);
      return buffer;
    }
  }
}
