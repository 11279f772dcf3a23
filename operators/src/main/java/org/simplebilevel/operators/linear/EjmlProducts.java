package org.simplebilevel.operators.linear;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
import org.simplebilevel.spi.DenseMatrix;

/** The products of a dense matrix where the Vector API is not available. */
final class EjmlProducts extends TwoPassProducts {
  private final DMatrixRMaj matrix;
  private final Pool<Columns> workspaces;

  EjmlProducts(DenseMatrix dense) {
    super(dense);
    this.matrix = DMatrixRMaj.wrap(dense.rows(), dense.columns(), dense.values());
    this.workspaces =
        new Pool<>(() -> new Columns(new DMatrixRMaj(columns(), 1), new DMatrixRMaj(rows(), 1)));
  }

  @Override
  public String kernel() {
    return "ejml";
  }

  @Override
  public void apply(double[] x, double[] result) {
    Columns work = workspaces.borrow();
    System.arraycopy(x, 0, work.point().data, 0, columns());
    MatrixVectorMult_DDRM.mult(matrix, work.point(), work.image());
    System.arraycopy(work.image().data, 0, result, 0, rows());
    workspaces.giveBack(work);
  }

  @Override
  public void applyTransposed(double[] y, double[] result) {
    Columns work = workspaces.borrow();
    System.arraycopy(y, 0, work.image().data, 0, rows());
    MatrixVectorMult_DDRM.multTransA_reorder(matrix, work.image(), work.point());
    System.arraycopy(work.point().data, 0, result, 0, columns());
    workspaces.giveBack(work);
  }

  private record Columns(DMatrixRMaj point, DMatrixRMaj image) {}
}
