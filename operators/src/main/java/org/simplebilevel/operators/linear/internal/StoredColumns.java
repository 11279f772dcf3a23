package org.simplebilevel.operators.linear.internal;

import java.util.Optional;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.SparseMatrix;

/** An operator whose products may go by columns, where other passes are quicker too. */
public interface StoredColumns {
  /** Returns the transpose of this very matrix, if the products use one. */
  Optional<SparseMatrix> transposeOf(Matrix stored);
}
