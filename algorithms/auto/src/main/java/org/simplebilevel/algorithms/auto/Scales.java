package org.simplebilevel.algorithms.auto;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.StoredOperator;

/** The norms of an operator's columns and rows, by which first-order steps are preconditioned. */
final class Scales {
  private static final int PROBES = 24;
  private static final double PROBING_ERROR = 2;

  private Scales() {}

  /** Returns the columns' norms: exact if A is stored, and else estimated by random products. */
  static double[] ofColumns(LinearOperator a, Work work) {
    Optional<StoredOperator> stored = a.ability(StoredOperator.class);
    work.addGradients(stored.isPresent() ? 1 : PROBES / 2.0);
    return stored.isPresent()
        ? columnNorms(stored.get().matrix())
        : probed(a::applyTransposed, Doubles.filled(a.rows(), 1), a.columns());
  }

  /** Returns the rows' norms after each column is multiplied by a factor. */
  static double[] ofRows(LinearOperator a, double[] factors, Work work) {
    Optional<Matrix> stored = a.ability(StoredOperator.class).map(StoredOperator::matrix);
    work.addGradients(stored.isPresent() ? 1 : PROBES / 2.0);
    if (stored.isEmpty()) {
      return probed(a::apply, factors, a.rows());
    }
    double[] norms = new double[a.rows()];
    double[] values = stored.get().values();
    if (stored.get() instanceof SparseMatrix sparse) {
      for (int i = 0; i < norms.length; i++) {
        for (int k = sparse.rowStarts()[i]; k < sparse.rowStarts()[i + 1]; k++) {
          double scaled = values[k] * factors[sparse.columnIndices()[k]];
          norms[i] += scaled * scaled;
        }
        norms[i] = Math.sqrt(norms[i]);
      }
    } else {
      double[] row = new double[factors.length];
      Arrays.setAll(norms, i -> scaledRowNorm(values, i, factors, row));
    }
    return norms;
  }

  static double[] columnNorms(Matrix matrix) {
    double[] squares = new double[matrix.columns()];
    double[] magnitudes = new double[matrix.columns()];
    double[] values = matrix.values();
    if (matrix instanceof SparseMatrix sparse) {
      for (int k = 0; k < values.length; k++) {
        squares[sparse.columnIndices()[k]] += values[k] * values[k];
        magnitudes[sparse.columnIndices()[k]] += Math.abs(values[k]);
      }
    } else {
      double[] row = new double[matrix.columns()];
      for (int i = 0; i < matrix.rows(); i++) {
        System.arraycopy(values, i * row.length, row, 0, row.length);
        accumulate(row, squares, magnitudes);
      }
    }
    // A column whose squares underflow must not pass for a zero column.
    return Doubles.of(squares.length, j -> squares[j] > 0 ? Math.sqrt(squares[j]) : magnitudes[j]);
  }

  private static void accumulate(double[] row, double[] squares, double[] magnitudes) {
    for (int j = 0; j < row.length; j++) {
      squares[j] += row[j] * row[j];
      magnitudes[j] += Math.abs(row[j]);
    }
  }

  private static double scaledRowNorm(double[] values, int i, double[] factors, double[] row) {
    System.arraycopy(values, i * row.length, row, 0, row.length);
    for (int j = 0; j < row.length; j++) {
      row[j] *= factors[j];
    }
    return Vectors.norm(row);
  }

  private static double[] probed(
      BiConsumer<double[], double[]> product, double[] factors, int size) {
    SplittableRandom random = new SplittableRandom(0);
    double[] norms = new double[size];
    double[] image = new double[size];
    for (int probe = 0; probe < PROBES; probe++) {
      product.accept(
          Doubles.of(factors.length, k -> factors[k] * (random.nextDouble() - 0.5)), image);
      Arrays.setAll(norms, k -> Math.hypot(norms[k], image[k] * Math.sqrt(12.0 / PROBES)));
    }
    // Differences within the error of probing would only spoil a well-scaled operator.
    double typical = Doubles.typical(norms);
    return Doubles.of(
        size,
        k ->
            norms[k] > typical / PROBING_ERROR && norms[k] < typical * PROBING_ERROR
                ? typical
                : norms[k]);
  }
}
