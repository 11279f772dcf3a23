package org.simplebilevel.spi;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.spi.ability.CoordinatePenalty;
import org.simplebilevel.spi.ability.FiniteSum;
import org.simplebilevel.spi.ability.LossOfProduct;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.Separable;
import org.simplebilevel.spi.ability.StoredOperator;

/** The abilities that follow from others, so that nobody has to declare both. */
final class ImpliedAbilities {
  private ImpliedAbilities() {}

  static <T> Optional<T> of(Capable owner, Class<T> type) {
    if (type == Separable.class) {
      return owner.ability(CoordinatePenalty.class).map(ByCoordinate::new).map(type::cast);
    } else if (type == FiniteSum.class) {
      return owner.ability(LossOfProduct.class).flatMap(ImpliedAbilities::byRow).map(type::cast);
    }
    return Optional.empty();
  }

  private static Optional<FiniteSum> byRow(LossOfProduct f) {
    return f.operator().ability(StoredOperator.class).map(stored -> new ByRow(f, stored));
  }

  private record ByCoordinate(CoordinatePenalty g) implements Separable {
    @Override
    public double prox(int i, double x, double step) {
      double threshold = step * g.l1(i);
      double shrunk = x - Math.max(-threshold, Math.min(threshold, x));
      return Math.max(g.lower(i), Math.min(g.upper(i), shrunk / (1 + step * g.l2(i))));
    }
  }

  private static final class ByRow implements FiniteSum {
    private final int rows;
    private final RowLoss loss;
    private final StoredOperator stored;
    private volatile @Nullable Matrix entries;

    ByRow(LossOfProduct f, StoredOperator stored) {
      this.rows = f.operator().rows();
      this.loss = f.rowLoss();
      this.stored = stored;
    }

    @Override
    public int terms() {
      return rows;
    }

    @Override
    public void gradientOf(int[] batch, double[] x, double[] result) {
      // An operator may have to compute its entries, and most runs never sample.
      Matrix a = entries;
      if (a == null) {
        a = stored.matrix();
        entries = a;
      }
      Arrays.fill(result, 0);
      for (int row : batch) {
        if (a instanceof SparseMatrix sparse) {
          addSparse(sparse, row, x, result);
        } else {
          addDense(a.values(), row, x, result);
        }
      }
    }

    private void addDense(double[] entries, int row, double[] x, double[] sum) {
      int first = row * x.length;
      double z = 0;
      for (int j = 0; j < x.length; j++) {
        z += entries[first + j] * x[j];
      }
      double slope = loss.slope(row, z);
      for (int j = 0; j < x.length; j++) {
        sum[j] += slope * entries[first + j];
      }
    }

    private void addSparse(SparseMatrix sparse, int row, double[] x, double[] sum) {
      double[] entries = sparse.values();
      int[] columns = sparse.columnIndices();
      int from = sparse.rowStarts()[row];
      int to = sparse.rowStarts()[row + 1];
      double z = 0;
      for (int k = from; k < to; k++) {
        z += entries[k] * x[columns[k]];
      }
      double slope = loss.slope(row, z);
      for (int k = from; k < to; k++) {
        sum[columns[k]] += slope * entries[k];
      }
    }
  }
}
