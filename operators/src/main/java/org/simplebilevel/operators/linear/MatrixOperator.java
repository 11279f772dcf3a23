package org.simplebilevel.operators.linear;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simplebilevel.operators.linear.internal.StoredColumns;
import org.simplebilevel.operators.linear.internal.Threaded;
import org.simplebilevel.spi.DenseMatrix;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SmoothFunction;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.ability.FusedGradient;
import org.simplebilevel.spi.ability.NamedKernel;
import org.simplebilevel.spi.ability.RowLoss;
import org.simplebilevel.spi.ability.StoredOperator;

/** A stored matrix with its products, and what is found out about it once for all runs. */
final class MatrixOperator
    implements LinearOperator, StoredOperator, FusedGradient, NamedKernel, Threaded, StoredColumns {
  private final Matrix matrix;
  private final int threads;
  private final Products products;
  private final Lazy<Optional<Gram>> gram;
  private final Lazy<Optional<LowRank>> lowRank;
  private final Lazy<OptionalDouble> norm = new Lazy<>(this::findNorm);

  MatrixOperator(Matrix matrix, int threads) {
    this.matrix = matrix;
    this.threads = threads;
    this.products = Structure.productsOf(matrix, threads);
    if (matrix instanceof DenseMatrix dense
        && Structure.canUseVectors(dense)
        && !(products instanceof SparseRows)) {
      gram = new Lazy<>(() -> Gram.of(dense, threads));
      lowRank = new Lazy<>(() -> LowRank.of(dense, products, threads));
    } else {
      gram = new Lazy<>(Optional::empty);
      lowRank = new Lazy<>(Optional::empty);
    }
  }

  @Override
  public Matrix matrix() {
    return matrix;
  }

  @Override
  public Optional<SparseMatrix> transposeOf(Matrix stored) {
    return stored == matrix && products instanceof SparseColumns wide
        ? Optional.of(wide.copy())
        : Optional.empty();
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public String kernel() {
    return products.kernel();
  }

  @Override
  public OptionalDouble norm() {
    return norm.get();
  }

  @Override
  public void apply(double[] x, double[] result) {
    requireLengths(x, columns(), result, rows());
    products.apply(x, result);
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    requireLengths(y, rows(), result, columns());
    products.applyTransposed(y, result);
  }

  @Override
  public double lossGradient(RowLoss loss, double[] x, double[] result) {
    requireLengths(x, columns(), result, columns());
    return products.lossGradient(loss, x, result);
  }

  Optional<SmoothFunction> compactLeastSquares(double[] b) {
    return gram.get()
        .flatMap(found -> found.leastSquares(products, b))
        .or(() -> lowRank.get().map(found -> found.leastSquares(b)));
  }

  private OptionalDouble findNorm() {
    Optional<Gram> found = gram.get();
    return OptionalDouble.of(
        found.isPresent() ? found.get().normOfFactor() : Lanczos.norm(products));
  }

  private void requireLengths(double[] input, int inputLength, double[] result, int resultLength) {
    if (input.length != inputLength || result.length != resultLength) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "this product with a %d by %d matrix takes %d entries and gives %d, but the arrays have %d and %d",
              rows(),
              columns(),
              inputLength,
              resultLength,
              input.length,
              result.length));
    }
  }
}
