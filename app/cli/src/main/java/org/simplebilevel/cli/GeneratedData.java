package org.simplebilevel.cli;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.AssembledProblem;
import org.simplebilevel.runtime.Engine;
import org.simplebilevel.runtime.ProblemBuilder;
import org.simplebilevel.spi.BilevelProblem;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Observations;
import org.simplebilevel.spi.SparseMatrix;
import org.simplebilevel.spi.ability.StoredOperator;

/** A, b and the planted signal of a generated problem. */
final class GeneratedData {
  /** Finding the entries of a matrix-free A takes one product for each row. */
  private static final long MOST_PROBED_ENTRIES = 1L << 28;

  private final String spec;
  private final BilevelProblem problem;
  private final Observations observations;

  GeneratedData(Engine engine, String spec, @Nullable Long seed) {
    ProblemBuilder builder = engine.problem(spec);
    Optional.ofNullable(seed).ifPresent(builder::seed);
    AssembledProblem assembled = builder.assemble();
    this.spec = assembled.specs().getOrDefault("problem", spec);
    this.problem = assembled.problem();
    this.observations =
        problem
            .observations()
            .orElseThrow(
                () ->
                    new InputException(
                        spec
                            + " is not a fit of Ax to b, so it has no arrays; name another problem"));
  }

  /** Returns the spec with every default filled in. */
  String spec() {
    return spec;
  }

  LinearOperator operator() {
    return observations.operator();
  }

  double[] rhs() {
    return observations.targets();
  }

  Optional<double[]> planted() {
    return problem.planted();
  }

  boolean isStored() {
    return operator().ability(StoredOperator.class).isPresent();
  }

  /** Returns the entries of A, unless it is matrix-free and too large to find them. */
  Optional<Matrix> matrix() {
    if (isStored()) {
      return operator().ability(StoredOperator.class).map(StoredOperator::matrix);
    }
    boolean small = (long) operator().rows() * operator().columns() <= MOST_PROBED_ENTRIES;
    return small ? Optional.of(probe(operator())) : Optional.empty();
  }

  Matrix requireMatrix() {
    return matrix()
        .orElseThrow(
            () ->
                new InputException(
                    spec
                        + " is matrix-free, and has more than "
                        + MOST_PROBED_ENTRIES
                        + " entries to find; make it smaller"));
  }

  private static Matrix probe(LinearOperator a) {
    double[] unit = new double[a.rows()];
    double[] row = new double[a.columns()];
    int[] starts = new int[a.rows() + 1];
    IntStream.Builder indices = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = 0; i < a.rows(); i++) {
      unit[i] = 1;
      a.applyTransposed(unit, row);
      unit[i] = 0;
      starts[i + 1] = starts[i];
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          indices.add(j);
          values.add(row[j]);
          starts[i + 1]++;
        }
      }
    }
    Matrix found =
        new SparseMatrix(
            a.rows(), a.columns(), starts, indices.build().toArray(), values.build().toArray());
    return 2L * found.values().length > (long) a.rows() * a.columns() ? found.toDense() : found;
  }
}
