package org.simplebilevel.spark;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.RowLoss;

/** The rows of A that one block holds, multiplied by the executor's own kernels. */
final class BlockOperator implements LinearOperator, FusedGradient, NamedKernel {
  private final Matrix matrix;
  private final LinearOperator stored;
  private final Meaning meaning;
  private final boolean intercept;

  BlockOperator(RowBlock block, Meaning meaning, boolean intercept, Kernels kernels) {
    this.matrix = block.matrix(meaning.width());
    this.stored = kernels.operator(matrix);
    this.meaning = meaning;
    this.intercept = intercept;
  }

  @Override
  public int rows() {
    return stored.rows();
  }

  @Override
  public int columns() {
    return meaning.columns() + (intercept ? 1 : 0);
  }

  @Override
  public String kernel() {
    return stored.ability(NamedKernel.class).map(NamedKernel::kernel).orElse("custom");
  }

  @Override
  public void apply(double[] x, double[] result) {
    stored.apply(meaning.spread(x), result);
    for (int i = 0; intercept && i < result.length; i++) {
      result[i] += x[meaning.columns()];
    }
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    double[] product = new double[meaning.width()];
    stored.applyTransposed(y, product);
    meaning.gather(product, result);
    if (intercept) {
      result[meaning.columns()] = Arrays.stream(y).sum();
    }
  }

  @Override
  public double lossGradient(RowLoss loss, double[] x, double[] result) {
    Optional<FusedGradient> fused = stored.ability(FusedGradient.class);
    if (fused.isEmpty()) {
      return inTwoPasses(loss, x, result);
    }
    Shifted shifted = intercept ? new Shifted(loss, x[meaning.columns()], rows()) : null;
    double[] product = new double[meaning.width()];
    double value =
        fused.get().lossGradient(shifted == null ? loss : shifted, meaning.spread(x), product);
    meaning.gather(product, result);
    if (shifted != null) {
      result[meaning.columns()] = Arrays.stream(shifted.slopes).sum();
    }
    return value;
  }

  /** Writes a row of A to the start of the result; {@code buffer} has the stored width. */
  void copyRow(int row, double[] buffer, double[] result) {
    if (matrix instanceof SparseMatrix sparse) {
      Arrays.fill(buffer, 0);
      for (int k = sparse.rowStarts()[row]; k < sparse.rowStarts()[row + 1]; k++) {
        buffer[sparse.columnIndices()[k]] = sparse.values()[k];
      }
    } else {
      System.arraycopy(matrix.values(), row * buffer.length, buffer, 0, buffer.length);
    }
    meaning.gather(buffer, result);
    if (intercept) {
      result[meaning.columns()] = 1;
    }
  }

  private double inTwoPasses(RowLoss loss, double[] x, double[] result) {
    double[] z = new double[rows()];
    apply(x, z);
    double value = IntStream.range(0, z.length).mapToDouble(i -> loss.value(i, z[i])).sum();
    Arrays.setAll(z, i -> loss.slope(i, z[i]));
    applyTransposed(z, result);
    return value;
  }

  /** Adds the intercept to each product, and keeps the slopes, whose sum is its derivative. */
  private static final class Shifted implements RowLoss {
    private final RowLoss loss;
    private final double shift;
    private final double[] slopes;

    Shifted(RowLoss loss, double shift, int rows) {
      this.loss = loss;
      this.shift = shift;
      this.slopes = new double[rows];
    }

    @Override
    public double value(int row, double z) {
      return loss.value(row, z + shift);
    }

    @Override
    public double slope(int row, double z) {
      slopes[row] = loss.slope(row, z + shift);
      return slopes[row];
    }

    @Override
    public double curvature(int row, double z) {
      return loss.curvature(row, z + shift);
    }

    @Override
    public double maxCurvature() {
      return loss.maxCurvature();
    }
  }
}
