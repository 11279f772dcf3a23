package org.simplebilevel.operators.linear;

import jakarta.inject.Inject;
import org.simplebilevel.spi.Kernels;
import org.simplebilevel.spi.LinearOperator;
import org.simplebilevel.spi.Matrix;
import org.simplebilevel.spi.Threads;

/** Gives each stored matrix the fastest products that this JVM can run. */
public final class MatrixKernels implements Kernels {
  private final int threads;

  /** Creates kernels whose products use at most the given number of threads. */
  @Inject
  public MatrixKernels(Threads threads) {
    this.threads = threads.count();
  }

  @Override
  public LinearOperator operator(Matrix matrix) {
    return new MatrixOperator(matrix, threads);
  }
}
