package org.simplebilevel.spi;

/** The service that gives stored matrices their fast products. */
public interface Kernels {
  /** Returns an operator that shares the matrix's storage. */
  LinearOperator operator(Matrix matrix);
}
