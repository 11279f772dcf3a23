package org.simplebilevel.operators.smooth;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.simplebilevel.operators.internal.Entries;
import org.simplebilevel.operators.internal.Probes;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.operators.linear.LinearOperators;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Vectors;

/** Bounds the least eigenvalue of a symmetric matrix from below, by the best affordable means. */
final class LeastEigenvalue {
  /** An eigenvalue this far below 0, relative to the norm, is taken for a rounded 0. */
  private static final double ROUNDED_ZERO = 1e-10;

  private static final double LANCZOS_ACCURACY = 1e-6;
  private static final int LARGEST_FOR_ALL_EIGENVALUES = 400;
  private static final double MOST_FACTORIZATION_FLOPS = 4e9;
  private static final int INVERSE_ITERATIONS = 30;
  private static final int TRIES = 4;

  private final Matrix matrix;
  private final LinearOperator operator;
  private final double norm;
  private final int size;

  /** Takes the matrix, its products and its norm. */
  LeastEigenvalue(Matrix matrix, LinearOperator operator, double norm) {
    this.matrix = matrix;
    this.operator = operator;
    this.norm = norm;
    this.size = matrix.rows();
  }

  /** Returns a bound that is at least 0, or refuses a matrix with a negative eigenvalue. */
  double lowerBound() {
    double[] radius = new double[size];
    double[] band = new double[size];
    Entries.forEach(
        matrix,
        (i, j, value) -> {
          radius[i] += i == j ? 0 : Math.abs(value);
          band[i] = Math.max(band[i], i - j);
        });
    double gershgorin = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double diagonal = Entries.get(matrix, i, i);
      if (diagonal < 0) {
        throw notConvex("diagonal entry " + (i + 1) + " is " + diagonal);
      }
      gershgorin = Math.min(gershgorin, diagonal - radius[i] * (1 + size * Rounding.EPSILON));
    }
    if (Vectors.norm(radius) == 0) {
      return gershgorin;
    }
    double relative = 0;
    if (size <= LARGEST_FOR_ALL_EIGENVALUES) {
      relative = fromAllEigenvalues();
    } else if (Vectors.dot(band, band) <= MOST_FACTORIZATION_FLOPS) {
      // The factor fills only the band.
      relative = fromFactorizations();
    } else if (gershgorin < -ROUNDED_ZERO * norm) {
      lookForNegativeCurvature();
    }
    double margin = 4 * Rounding.EPSILON * size;
    return Math.max(0, Math.max(gershgorin, (relative - margin) * norm));
  }

  private double fromAllEigenvalues() {
    DMatrixRMaj scaled = new DMatrixRMaj(size, size, true, matrix.toDense().values());
    CommonOps_DDRM.divide(scaled, norm);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    if (!eigen.decompose(scaled)) {
      return fromFactorizations();
    }
    double least =
        IntStream.range(0, size).mapToDouble(i -> eigen.getEigenvalue(i).real).min().orElseThrow();
    if (least < -ROUNDED_ZERO) {
      throw notConvex("it has the eigenvalue " + least * norm);
    }
    return least;
  }

  /** Inverse iteration proposes a bound, and a Cholesky factor of the shifted matrix proves it. */
  private double fromFactorizations() {
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    if (!solver.setA(scaledAndShifted(ROUNDED_ZERO))) {
      throw notConvex("it has a negative eigenvalue");
    }
    DMatrixRMaj vector = DMatrixRMaj.wrap(size, 1, Probes.vector(size, 1, 0));
    DMatrixRMaj image = new DMatrixRMaj(size, 1);
    for (int k = 0; k < INVERSE_ITERATIONS; k++) {
      solver.solve(vector, image);
      CommonOps_DDRM.divide(image, Vectors.norm(image.data), vector);
    }
    double proposal = 0.98 * (1 / Vectors.norm(image.data) - ROUNDED_ZERO);
    for (int k = 0; k < TRIES && proposal > Rounding.EPSILON; k++) {
      if (solver.setA(scaledAndShifted(-proposal))) {
        return proposal;
      }
      proposal /= 2;
    }
    return 0;
  }

  /** Returns the upper triangle of {@code Q/norm + shift I}, which is all that Cholesky reads. */
  private DMatrixSparseCSC scaledAndShifted(double shift) {
    DMatrixSparseCSC upper = new DMatrixSparseCSC(size, size, matrix.values().length / 2 + size);
    int[] starts = upper.col_idx;
    Entries.forEach(matrix, (i, j, value) -> starts[i + 1] += j < i ? 1 : 0);
    for (int i = 0; i < size; i++) {
      starts[i + 1] += starts[i] + 1;
      upper.nz_rows[starts[i + 1] - 1] = i;
      upper.nz_values[starts[i + 1] - 1] = Entries.get(matrix, i, i) / norm + shift;
    }
    int[] next = starts.clone();
    Entries.forEach(
        matrix,
        (i, j, value) -> {
          if (j < i) {
            upper.nz_rows[next[i]] = j;
            upper.nz_values[next[i]++] = value / norm;
          }
        });
    upper.nz_length = starts[size];
    return upper;
  }

  private void lookForNegativeCurvature() {
    double least = norm - LinearOperators.norm(new Reflected());
    if (least < -LANCZOS_ACCURACY * norm) {
      throw notConvex("it has an eigenvalue near " + least);
    }
  }

  private static InputException notConvex(String evidence) {
    return new InputException(
        "matrix must be positive semidefinite for x'Qx/2 to be convex, but "
            + evidence
            + "; check its signs, or add a multiple of the identity");
  }

  /** {@code norm I - Q}, whose largest eigenvalue belongs to the least of Q. */
  private final class Reflected implements LinearOperator {
    @Override
    public int rows() {
      return size;
    }

    @Override
    public int columns() {
      return size;
    }

    @Override
    public void apply(double[] x, double[] result) {
      operator.apply(x, result);
      Arrays.setAll(result, i -> norm * x[i] - result[i]);
    }

    @Override
    public void applyTransposed(double[] y, double[] result) {
      apply(y, result);
    }
  }
}
