package org.simplebilevel.operators.transform;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.simplebilevel.operators.internal.Parameters;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.Values;
import org.simplebilevel.spi.ability.StoredOperator;

/** The diagonal matrix with the given entries. */
@Component(name = "diagonal", summary = "(entries_i x_i)", examples = "diagonal(entries=-2)")
public final class Diagonal implements LinearOperator, StoredOperator {
  private final double[] entries;

  /** Takes the diagonal. */
  @Inject
  public Diagonal(
      @Param(name = "entries", orElse = "1", doc = Parameters.EACH) Values entries,
      Dimension dimension) {
    this.entries = Parameters.finiteVector("entries", entries, dimension);
  }

  @Override
  public int rows() {
    return entries.length;
  }

  @Override
  public int columns() {
    return entries.length;
  }

  @Override
  public void apply(double[] x, double[] result) {
    for (int i = 0; i < entries.length; i++) {
      result[i] = entries[i] * x[i];
    }
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    apply(y, result);
  }

  @Override
  public OptionalDouble norm() {
    return Arrays.stream(entries).map(Math::abs).max();
  }

  @Override
  public Matrix matrix() {
    int n = entries.length;
    return new SparseMatrix(
        n, n, IntStream.rangeClosed(0, n).toArray(), IntStream.range(0, n).toArray(), entries);
  }
}
