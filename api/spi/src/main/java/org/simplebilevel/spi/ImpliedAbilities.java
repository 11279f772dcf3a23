package org.simplebilevel.spi;

import java.util.Arrays;
import java.util.Optional;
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
    return f.operator()
        .ability(StoredOperator.class)
        .map(stored -> new ByRow(stored.matrix(), f.rowLoss()));
  }

  private record ByCoordinate(CoordinatePenalty g) implements Separable {
    @Override
    public double prox(int i, double x, double step) {
      double threshold = step * g.l1(i);
      double shrunk = x - Math.max(-threshold, Math.min(threshold, x));
      return Math.max(g.lower(i), Math.min(g.upper(i), shrunk / (1 + step * g.l2(i))));
    }
  }

  private record ByRow(Matrix a, RowLoss loss) implements FiniteSum {
    @Override
    public int terms() {
      return a.rows();
    }

    @Override
    public void gradientOf(int[] batch, double[] x, double[] result) {
      Arrays.fill(result, 0);
      for (int row : batch) {
        if (a instanceof SparseMatrix sparse) {
          addSparse(sparse, row, x, result);
        } else {
          addDense(row, x, result);
        }
      }
    }

    private void addDense(int row, double[] x, double[] sum) {
      double[] entries = a.values();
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
