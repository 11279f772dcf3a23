package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.operators.internal.PerThread;
import org.simplebilevel.operators.internal.svd.LowRankForm;
import org.simplebilevel.operators.internal.svd.Svd;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Param;
import org.simplebilevel.spi.ProxOperator;
import org.simplebilevel.spi.Require;
import org.simplebilevel.spi.Vectors;
import org.simplebilevel.spi.ability.SumOfTerms;
import org.simplebilevel.spi.term.Curve;
import org.simplebilevel.spi.term.Expression;
import org.simplebilevel.spi.term.Terms;

/** {@code weight} times the sum of the singular values of x, read as a matrix row by row. */
@Component(
    name = "nuclear-norm",
    summary = "weight * the sum of the singular values of x as a matrix",
    details = "Prefers matrices of low rank. x holds the matrix row by row.",
    examples = {"nuclear-norm", "nuclear-norm(columns=2, weight=0.4)"})
public final class NuclearNorm implements ProxOperator, SumOfTerms {
  private final int rows;
  private final int columns;
  private final double weight;
  private final PerThread<Workspace> workspaces;

  /**
   * Takes the shape and the weight.
   *
   * @throws InputException if the unknowns do not fill a matrix of that shape
   */
  @Inject
  public NuclearNorm(
      @Param(
              name = "columns",
              orElse = "auto",
              doc = "a divisor of the number of unknowns; auto is a square matrix")
          Optional<Integer> columns,
      @Param(name = "weight", orElse = "1", doc = "at least 0") double weight,
      Dimension dimension) {
    int size = dimension.size();
    this.columns = columns.orElseGet(() -> Matrices.side(dimension, "give columns"));
    Require.that(
        this.columns > 0 && size % this.columns == 0,
        "columns",
        this.columns,
        "a divisor of the number of unknowns, " + size);
    this.rows = size / this.columns;
    this.weight = Require.nonnegative("weight", weight);
    this.workspaces = new PerThread<>(Workspace::new);
  }

  @Override
  public double value(double[] x) {
    if (!Vectors.isFinite(x)) {
      return Double.POSITIVE_INFINITY;
    }
    Svd svd = decomposed(workspaces.get().valuesOnly, x);
    double sum = 0;
    for (double value : svd.values()) {
      sum += value;
    }
    return weight * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] result) {
    if (!Vectors.isFinite(x)) {
      Arrays.fill(result, Double.NaN);
      return;
    }
    Workspace work = workspaces.get();
    Svd svd = decomposed(work.withVectors(), x);
    double[] values = svd.values();
    int rank = 0;
    while (rank < values.length && values[rank] > step * weight) {
      values[rank++] -= step * weight;
    }
    work.form.compose(rank, values, svd.left(), svd.right(), result);
  }

  private Svd decomposed(Svd svd, double[] x) {
    if (!svd.decompose(x)) {
      throw new IllegalStateException(
          "the decomposition of a " + rows + " by " + columns + " matrix did not converge");
    }
    return svd;
  }

  @Override
  public void describe(Expression x, Terms terms) {
    terms.addOfSingularValues(x, columns, Curve.absolute(weight));
  }

  private final class Workspace {
    final Svd valuesOnly = new Svd(rows, columns, Svd.Wanted.NONE);
    final LowRankForm form = new LowRankForm(rows, columns);
    private @Nullable Svd full;

    Svd withVectors() {
      full = full == null ? new Svd(rows, columns, Svd.Wanted.PAIRS) : full;
      return full;
    }
  }
}
