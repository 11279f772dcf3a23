package org.simplebilevel.operators.prox;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.simplebilevel.operators.internal.PerThread;
import org.simplebilevel.operators.internal.Rounding;
import org.simplebilevel.spi.Component;
import org.simplebilevel.spi.Dimension;
import org.simplebilevel.spi.InputException;
import org.simplebilevel.spi.Vectors;

/** The symmetric positive semidefinite matrices, with all their entries stored row by row. */
@Component(
    name = "psd-cone",
    summary = "the set of symmetric positive semidefinite matrices",
    details = "x holds all k² entries of a k by k matrix, row by row.")
public final class PsdCone extends ConvexSet {
  private final int side;
  private final PerThread<Workspace> workspaces;

  /**
   * Takes the number of entries.
   *
   * @throws InputException if it is not a square
   */
  @Inject
  public PsdCone(Dimension dimension) {
    side = Matrices.side(dimension, "store all k² entries of a k by k matrix, not a triangle");
    workspaces = new PerThread<>(() -> new Workspace(side));
  }

  @Override
  boolean contains(double[] x) {
    double[] nearest = workspaces.get().nearest;
    project(x, nearest);
    return Vectors.distance(x, nearest) <= Rounding.slack(x.length, Vectors.norm(x));
  }

  @Override
  void project(double[] x, double[] result) {
    if (!Vectors.isFinite(x)) {
      Arrays.fill(result, Double.NaN);
      return;
    }
    Workspace work = workspaces.get();
    double[] symmetric = work.symmetric;
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < side; j++) {
        symmetric[i * side + j] = x[i * side + j] / 2 + x[j * side + i] / 2;
      }
    }
    double scale = Matrices.decompose(work.eigen, symmetric, work.matrix);
    Arrays.fill(result, 0);
    for (int k = 0; k < side; k++) {
      double eigenvalue = scale * work.eigen.getEigenvalue(k).real;
      if (eigenvalue > 0) {
        System.arraycopy(
            Objects.requireNonNull(work.eigen.getEigenVector(k)).data,
            0,
            work.vector.data,
            0,
            side);
        Matrices.addOuterProduct(eigenvalue, work.vector, work.vector, 0, result);
      }
    }
  }

  private static final class Workspace {
    final double[] nearest;
    final double[] symmetric;
    final DMatrixRMaj matrix;
    final DMatrixRMaj vector;
    final EigenDecomposition_F64<DMatrixRMaj> eigen;

    Workspace(int side) {
      nearest = new double[side * side];
      symmetric = new double[side * side];
      matrix = new DMatrixRMaj(side, side);
      vector = new DMatrixRMaj(1, side);
      eigen = DecompositionFactory_DDRM.eig(side, true, true);
    }
  }
}
